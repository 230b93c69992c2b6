package dev.heddle.check.internal.memory;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.MemoryModel;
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
import dev.heddle.check.internal.model.MemoryRules.Races;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.strategy.Dpor;
import dev.heddle.check.subjects.RandomAccesses;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the memory models with their axioms and with each other, on seeded random programs. */
class RandomAccessesTest {
  private static final int PROGRAMS = Integer.getInteger("heddle.programs", 800);
  private static final Map<Character, String> MODES =
      Map.of('r', "poav", 'w', "porv", 'x', "arv", 'c', "arv", 'f', "arvv");

  private final Subject subject = new Subject(RandomAccesses.class);
  private Machine machine;
  private Invoker invoker;

  private record Search(Set<String> outcomes, int executions, boolean races) {}

  @Test
  void eachModelHasExactlyTheOutcomesAndRacesOfItsAxioms() throws Exception {
    int[] differences = new int[2];
    forEachSeed(
        random -> {
          List<String> programs = random.nextInt(3) == 0 ? anyProgram(random) : cycle(random);
          AxiomaticModel axioms = new AxiomaticModel(programs);
          Set<String> sc = search(programs, MemoryModel.SC, Races.IGNORED).outcomes;
          Set<String> tso = search(programs, MemoryModel.TSO, Races.IGNORED).outcomes;
          Set<String> relaxed = search(programs, MemoryModel.RELAXED, Races.IGNORED).outcomes;
          assertThat(tso).as("tso %s", programs).isEqualTo(axioms.tso).containsAll(sc);
          assertThat(relaxed).as("relaxed %s", programs).isEqualTo(axioms.relaxed).containsAll(tso);
          assertThat(search(programs, MemoryModel.RELAXED, Races.FORBIDDEN).races)
              .as("races %s", programs)
              .isEqualTo(axioms.races);
          differences[0] += tso.equals(sc) ? 0 : 1;
          differences[1] += relaxed.equals(tso) ? 0 : 1;
        });
    assertThat(differences[0]).isGreaterThan(PROGRAMS / 100);
    assertThat(differences[1]).isGreaterThan(PROGRAMS / 10);
  }

  @Test
  void raceFreeProgramsOfVolatilesAndLocksAreSequentialAndCostNoMoreExecutions() throws Exception {
    List<String> instructions =
        List.of(
            "rv00", "rv10", "wv01", "wv12", "cv03", "?v00", "?v10", "M000", "M000", "rp20", "wp21",
            "wp22");
    int[] raceFree = {0};
    forEachSeed(
        random -> {
          int threads = 2 + random.nextInt(2);
          List<String> programs =
              Stream.generate(
                      () ->
                          random
                              .ints(6 - threads, 0, instructions.size())
                              .mapToObj(instructions::get)
                              .collect(joining()))
                  .limit(threads)
                  .toList();
          Search sc = search(programs, MemoryModel.SC, Races.FORBIDDEN);
          for (MemoryModel model : List.of(MemoryModel.TSO, MemoryModel.RELAXED)) {
            assertThat(search(programs, model, Races.FORBIDDEN).races)
                .as("%s", programs)
                .isEqualTo(sc.races);
            if (!sc.races) {
              assertThat(search(programs, model, Races.IGNORED)).as("%s", programs).isEqualTo(sc);
            }
          }
          raceFree[0] += sc.races ? 0 : 1;
        });
    assertThat(raceFree[0]).isBetween(PROGRAMS / 10, PROGRAMS - PROGRAMS / 10);
  }

  private static List<String> anyProgram(SplittableRandom random) {
    int threads = 2 + random.nextInt(2);
    return Stream.generate(
            () ->
                Stream.generate(() -> instruction(random, "rrwwwxcf", random.nextInt(2), 0))
                    .limit(2 + random.nextInt(5 - threads))
                    .collect(joining()))
        .limit(threads)
        .toList();
  }

  /**
   * Returns threads that each touch a word and then the next thread's, as most weak outcomes need.
   */
  private static List<String> cycle(SplittableRandom random) {
    int threads = 2 + random.nextInt(3);
    int words = Math.min(threads, 2 + random.nextInt(2));
    int strength = random.nextInt(4);
    return IntStream.range(0, threads)
        .mapToObj(
            thread ->
                instruction(random, "rrwwwwxc", thread % words, strength)
                    + (random.nextInt(2 * threads) < 2
                        ? instruction(random, "ffrw", random.nextInt(words), strength)
                        : "")
                    + (threads > 3 && random.nextBoolean()
                        ? ""
                        : instruction(random, "rrrrwwwxc", (thread + 1) % words, strength)))
        .toList();
  }

  private static String instruction(
      SplittableRandom random, String actions, int word, int strength) {
    char action = actions.charAt(random.nextInt(actions.length()));
    String modes = MODES.get(action) + "v".repeat(strength * strength / 2);
    return "" + action + modes.charAt(random.nextInt(modes.length())) + word + random.nextInt(6);
  }

  private Search search(List<String> programs, MemoryModel model, Races races) {
    Scenario scenario =
        new Scenario.Builder()
            .together(
                programs.stream()
                    .map(code -> List.of(subject.call("run(\"" + code + "\")", List.of())))
                    .toList())
            .then(0, subject.call("state()", List.of()))
            .build();
    ScenarioRun run = new ScenarioRun(invoker, scenario, Comparison.AT_RETURN, false);
    Conditions conditions = new Conditions(0, false, false).under(MemoryRules.of(model, races));
    Set<String> outcomes = new TreeSet<>();
    Dpor explorer = new Dpor();
    int executions = 0;
    do {
      Ending ending = machine.run(run, explorer, conditions).ending();
      if (ending == Ending.RACED) {
        return new Search(outcomes, executions, true);
      }
      assertThat(ending).isIn(Ending.COMPLETE, Ending.REDUNDANT);
      if (ending == Ending.COMPLETE) {
        executions++;
        outcomes.add(IntStream.range(0, scenario.size()).mapToObj(run::result).toList().toString());
      }
    } while (explorer.next(machine.execution()));
    return new Search(outcomes, executions, false);
  }

  private void forEachSeed(Consumer<SplittableRandom> test) throws Exception {
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              Sandbox sandbox =
                  new Sandbox(
                      new Rewriter(
                          new ClassSource(Map.of(), getClass().getClassLoader()),
                          EnumSet.complementOf(EnumSet.of(Shortcut.SEQUENTIAL_MEMORY))));
              try (Machine own = new Machine(sandbox, () -> false)) {
                machine = own;
                invoker = new Invoker(own, sandbox, subject, subject.constructor(null));
                IntStream.range(0, PROGRAMS).mapToObj(SplittableRandom::new).forEach(test);
              }
            },
            null);
    new Carrier(task, "random-accesses").start();
    task.get();
  }
}
