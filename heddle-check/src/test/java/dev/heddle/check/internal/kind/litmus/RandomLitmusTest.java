package dev.heddle.check.internal.kind.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Carrier;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.object.Comparison;
import dev.heddle.check.internal.kind.object.ScenarioRun;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.strategy.Dpor;
import dev.heddle.check.subjects.DependentAccesses;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the checker's machine with the axioms of litmus tests, on seeded random programs. */
class RandomLitmusTest {
  private static final int PROGRAMS = Integer.getInteger("heddle.programs", 400);
  private static final Duration TIME = Duration.ofMinutes(1);

  /** An instruction of {@link DependentAccesses}. */
  private record Access(char action, char mode, int word, int value, char dependency) {
    @Override
    public String toString() {
      return "" + action + mode + word + value + dependency;
    }
  }

  @Test
  void javaUnderArmHasTheOutcomesOfTheSameProgramForAArch64() throws Exception {
    onMachine(
        search -> {
          int weaker = 0;
          int buffering = 0;
          for (int seed = 0; seed < PROGRAMS; seed++) {
            List<List<Access>> program = program(new SplittableRandom(seed));
            Litmus test = new Litmus("random", assembly(program));
            Set<String> arm = outcomes(test, LitmusModel.ARM);

            assertThat(search.apply(program)).as("seed %d: %s", seed, program).isEqualTo(arm);
            weaker += arm.equals(outcomes(test, LitmusModel.TSO)) ? 0 : 1;
            buffering +=
                outcomes(new Litmus("random", java(program)), LitmusModel.RELAXED).containsAll(arm)
                    ? 0
                    : 1;
          }
          assertThat(weaker).isGreaterThan(PROGRAMS / 5);
          assertThat(buffering).isGreaterThan(PROGRAMS / 100);
        });
  }

  @Test
  void javaDialectCompilesToTheSameAArch64() throws Exception {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      List<List<Access>> program = program(new SplittableRandom(seed));

      assertThat(outcomes(new Litmus("java", java(program)), LitmusModel.ARM))
          .as("%s", program)
          .isEqualTo(outcomes(new Litmus("arm", assembly(program)), LitmusModel.ARM));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SC", "TSO", "RELAXED"})
  void axiomsThatAreDrawnAgreeWithTheMachine(LitmusModel model) throws Exception {
    for (int seed = 0; seed < PROGRAMS / 20; seed++) {
      List<List<Access>> program = program(new SplittableRandom(seed));
      Litmus test = new Litmus("java", java(program));

      assertThat(outcomes(test, model))
          .as("%s", program)
          .isEqualTo(digitsOf(FinalStates.of(test, model, TIME)));
    }
  }

  /** Returns threads that each touch a word and then the next thread's, as weak outcomes need. */
  private static List<List<Access>> program(SplittableRandom random) {
    int threads = 2 + random.nextInt(5) / 3;
    List<List<Access>> program = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      List<Access> code = new ArrayList<>(List.of(access(random, "rrrrrwwwx", thread)));
      while (code.size() < 5 - threads && random.nextInt(3) == 0) {
        code.add(access(random, "frrw", random.nextInt(3)));
      }
      code.add(access(random, "rrrwwwwwx", (thread + 1) % threads));
      program.add(code);
    }
    return program;
  }

  private static Access access(SplittableRandom random, String actions, int word) {
    char action = pick(random, actions);
    return new Access(
        action,
        pick(random, Map.of('r', "pppoooav", 'w', "pppooorv", 'x', "v", 'f', "arv").get(action)),
        word,
        1 + random.nextInt(3),
        pick(random, action == 'w' ? "------adc" : action == 'r' ? "---ac" : "-"));
  }

  private static char pick(SplittableRandom random, String options) {
    return options.charAt(random.nextInt(options.length()));
  }

  // W0 has the digits that were read, W1 the last of them, and W2 a zero that depends on that.
  private static String assembly(List<List<Access>> program) {
    List<List<String>> columns = new ArrayList<>();
    StringBuilder text = new StringBuilder("AArch64 random\n{ int t[3]; ");
    for (List<Access> code : program) {
      text.append(columns.size()).append(":X9=t; ");
      List<String> column =
          new ArrayList<>(List.of("P" + columns.size(), "MOV W0,#1", "MOV W8,#10"));
      for (Access access : code) {
        column.add("EOR W2,W1,W1");
        column.add(access.dependency == 'c' ? "CBNZ W2,L" + column.size() : "NOP");
        column.add("L" + (column.size() - 1) + ":");
        column.add("ADD X3,X9,#" + 4 * access.word);
        column.add(access.dependency == 'a' ? "ADD X3,X3,W2,SXTW" : "NOP");
        column.add((access.dependency == 'd' ? "ADD W4,W2,#" : "MOV W4,#") + access.value);
        column.addAll(compile(access));
        column.addAll(
            access.action == 'r' || access.action == 'x'
                ? List.of("MUL W0,W0,W8", "ADD W0,W0,W1")
                : List.of());
      }
      columns.add(column);
    }
    text.append("}\n");
    for (int row = 0; row < columns.stream().mapToInt(List::size).max().orElseThrow(); row++) {
      int index = row;
      text.append(
          columns.stream()
              .map(column -> index < column.size() ? column.get(index) : "")
              .collect(Collectors.joining("|", "", ";\n")));
    }
    return text + locations(program, "X0", "t[0]; t[1]; t[2];");
  }

  private static List<String> compile(Access access) {
    return switch (access.action) {
      case 'r' -> List.of(("av".indexOf(access.mode) < 0 ? "LDR" : "LDAR") + " W1,[X3]");
      case 'x' -> List.of("SWPAL W4,W1,[X3]");
      case 'w' ->
          access.mode == 'r'
              ? List.of("DMB ISHST", "DMB ISHLD", "STR W4,[X3]")
              : List.of((access.mode == 'v' ? "STLR" : "STR") + " W4,[X3]");
      default ->
          access.mode == 'r'
              ? List.of("DMB ISHST", "DMB ISHLD")
              : List.of(access.mode == 'a' ? "DMB ISHLD" : "DMB ISH");
    };
  }

  private static String java(List<List<Access>> program) {
    StringBuilder settings = new StringBuilder("Java random\n{ int t[3]; ");
    StringBuilder threads = new StringBuilder();
    for (int thread = 0; thread < program.size(); thread++) {
      settings.append(thread).append(":t=t; ");
      threads.append("Thread").append(thread).append(" { int seen = 1; int last = 0;\n");
      for (Access access : program.get(thread)) {
        String mode =
            Map.of('p', "", 'o', "Opaque", 'a', "Acquire", 'r', "Release", 'v', "Volatile")
                .get(access.mode);
        threads
            .append(access.dependency == 'c' ? "if (last < 0) { }" : "")
            .append(
                "H = t + "
                    + 4 * access.word
                    + (access.dependency == 'a' ? " + (last ^ last);" : ";"))
            .append(
                switch (access.action) {
                  case 'r' -> "last = H.get" + mode + "(); seen = seen * 10 + last;\n";
                  case 'x' ->
                      "last = H.getAndSet(" + access.value + "); seen = seen * 10 + last;\n";
                  case 'w' ->
                      "H.set"
                          + mode
                          + "("
                          + access.value
                          + (access.dependency == 'd' ? " + (last ^ last));\n" : ");\n");
                  default ->
                      Map.of('a', "acquire", 'r', "release", 'v', "full").get(access.mode)
                          + "Fence();\n";
                });
      }
      threads.append("}\n");
    }
    return settings + "}\n" + threads + locations(program, "seen", "t[0]; t[1]; t[2];");
  }

  private static String locations(List<List<Access>> program, String register, String words) {
    return IntStream.range(0, program.size())
        .mapToObj(thread -> thread + ":" + register + "; ")
        .collect(Collectors.joining("", "locations [", words + "]"));
  }

  private static Set<String> outcomes(Litmus test, LitmusModel model) throws InterruptedException {
    return digitsOf(FinalStates.byAxioms(test, model, System.nanoTime() + TIME.toNanos()));
  }

  private static Set<String> digitsOf(FinalStates found) {
    assertThat(found.problem()).isNull();
    return found.states().keySet().stream()
        .map(state -> state.replaceAll("\\S+=|\\D", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private interface Study {
    void run(Function<List<List<Access>>, Set<String>> search) throws InterruptedException;
  }

  private void onMachine(Study comparison) throws Exception {
    Subject subject = new Subject(DependentAccesses.class);
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              Sandbox sandbox =
                  new Sandbox(
                      Rewriter.under(
                          MemoryModel.ARM,
                          new ClassSource(Map.of(), getClass().getClassLoader()),
                          EnumSet.complementOf(EnumSet.of(Shortcut.SEQUENTIAL_MEMORY))));
              try (Machine machine = new Machine(sandbox, () -> false)) {
                Invoker invoker = new Invoker(machine, sandbox, subject, subject.constructor(null));
                comparison.run(program -> search(machine, invoker, subject, program));
              }
              return true;
            });
    new Carrier(task, "random-litmus").start();
    task.get();
  }

  private static Set<String> search(
      Machine machine, Invoker invoker, Subject subject, List<List<Access>> program) {
    Scenario scenario =
        new Scenario.Builder()
            .together(
                program.stream()
                    .map(code -> code.stream().map(Access::toString).collect(Collectors.joining()))
                    .map(
                        code ->
                            List.of(
                                subject.call(
                                    "run(" + DependentAccesses.encode(code) + "L)", List.of())))
                    .toList())
            .then(0, subject.call("state()", List.of()))
            .build();
    ScenarioRun run = new ScenarioRun(invoker, scenario, Comparison.AT_RETURN, false);
    Conditions conditions =
        new Conditions(0, false, false)
            .under(MemoryRules.of(MemoryModel.ARM, MemoryRules.Races.IGNORED));
    Set<String> outcomes = new TreeSet<>();
    Dpor explorer = new Dpor();
    do {
      Ending ending = machine.run(run, explorer, conditions).ending();
      assertThat(ending).as("%s", program).isIn(Ending.COMPLETE, Ending.REDUNDANT);
      assertThat(explorer.followedItsPlan()).as("%s", program).isTrue();
      if (ending == Ending.COMPLETE) {
        String digits =
            IntStream.range(0, scenario.size())
                .mapToObj(run::result)
                .toList()
                .toString()
                .replaceAll("\\D", "");
        outcomes.add(new StringBuilder(digits).deleteCharAt(digits.length() - 4).toString());
      }
    } while (explorer.next(machine.execution()));
    return outcomes;
  }
}
