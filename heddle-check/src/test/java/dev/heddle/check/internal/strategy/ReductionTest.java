package dev.heddle.check.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.isolated.rewrite.Sandbox;
import dev.heddle.check.internal.isolated.runtime.Carrier;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.object.Comparison;
import dev.heddle.check.internal.kind.object.History;
import dev.heddle.check.internal.kind.object.OperationCoverage;
import dev.heddle.check.internal.kind.object.ScenarioOracle;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.check.internal.states.Counters;
import dev.heddle.check.internal.states.GraphExplorer;
import dev.heddle.check.internal.states.Progress;
import dev.heddle.check.internal.states.ProgressGoals;
import dev.heddle.check.subjects.RandomProgram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares the reduced search with the unreduced one, on seeded random programs. */
class ReductionTest {
  private static final int PROGRAMS = Integer.getInteger("heddle.programs", 2_000);
  private static final int MOST_UNREDUCED_EXECUTIONS =
      Integer.getInteger("heddle.executions", 1_000);
  private static final List<String> INSTRUCTION_SETS =
      List.of(
          "rwcax?i.",
          "rwcax?i.",
          "rwst?x",
          "MLTri?w",
          "zznnkw?",
          "puukrw",
          "PVVbdk?w",
          "RWWri?T",
          "sbdwkLP",
          "Frws");
  private static final List<String> TIMED_INSTRUCTION_SETS =
      List.of("SSrw?", "SSbbdk", "SLTTr", "Szznu");

  private final Subject subject = new Subject(RandomProgram.class);

  /** How an execution ended and what its calls returned, with one real-time order of the calls. */
  private record Observation(String results, List<Long> precedence) {
    boolean isImpliedBy(Observation stricter) {
      return results.equals(stricter.results)
          && IntStream.range(0, precedence.size())
              .allMatch(call -> (precedence.get(call) & ~stricter.precedence.get(call)) == 0);
    }
  }

  private final class Search {
    final Set<Observation> observations = new HashSet<>();

    final Machine machine;
    final Conditions conditions;
    final ScenarioOracle check;

    int executions;
    boolean violated;
    boolean hasSpecification = true;

    Search(
        Machine machine,
        Invoker invoker,
        Invoker specification,
        Scenario scenario,
        Conditions conditions) {
      this.machine = machine;
      this.conditions = conditions;
      Set<Operation> all = Set.copyOf(subject.defaultOperations());
      Set<Property> properties = EnumSet.of(Property.LINEARIZABLE, Property.DEADLOCK_FREE);
      check =
          new ScenarioOracle(
              new ScenarioOracle.Bench(
                  invoker,
                  specification,
                  Comparison.AT_RETURN,
                  all,
                  new OperationCoverage(),
                  properties,
                  null,
                  null,
                  null),
              scenario,
              conditions);
    }

    /** Runs one execution, and tells whether the explorer has another. */
    boolean step(Strategy explorer) {
      Ending ending = machine.run(check.workload(), explorer, conditions).ending();
      assertThat(ending)
          .as(() -> check.calls().scenario() + " " + machine.status.problem())
          .isIn(Ending.COMPLETE, Ending.BLOCKED, Ending.SPINNING, Ending.REDUNDANT);
      assertThat(explorer.followedItsPlan()).isTrue();
      boolean isOwn = explorer.ownsExecution();
      boolean more = explorer.next(machine.execution());
      if (ending != Ending.REDUNDANT && isOwn) {
        executions++;
        observe(ending);
      }
      return more;
    }

    boolean exhaust(Strategy explorer, int limit) {
      for (int i = 0; i < limit; i++) {
        if (!step(explorer)) {
          return true;
        }
      }
      return false;
    }

    /** Splits after every execution, which is as much sharing as there can be. */
    void exhaustInParts() {
      Deque<Dpor> parts = new ArrayDeque<>(List.of(new Dpor()));
      while (!parts.isEmpty()) {
        Dpor part = parts.remove();
        boolean more = step(part);
        parts.addAll(part.grantRequests());
        if (more) {
          parts.addAll(part.split());
          parts.add(part);
        }
      }
    }

    /**
     * Goes through the states instead. Returns whether a thread can spin for ever, if it can tell.
     */
    Optional<Boolean> exhaustStates() {
      GraphExplorer explorer =
          new GraphExplorer(
              machine, check.workload(), ProgressGoals.NONE, Counters.NONE, 0, Integer.MAX_VALUE);
      do {
        Ending ending = machine.run(check.workload(), explorer, conditions).ending();
        if (ending == Ending.UNCONTROLLED
            && machine.status.problem().toString().contains("several timeouts")) {
          return Optional.empty();
        }
        assertThat(ending).isIn(Ending.COMPLETE, Ending.BLOCKED, Ending.REDUNDANT);
        if (ending != Ending.REDUNDANT) {
          observe(ending);
        }
      } while (explorer.advance());
      Progress progress = new Progress(explorer.graph(), ProgressGoals.NONE, false);
      boolean spins = progress.findViolation(lasso -> Progress.Answer.VIOLATION, true);
      return progress.isUnconfirmed() ? Optional.empty() : Optional.of(spins);
    }

    void observe(Ending ending) {
      Scenario scenario = check.calls().scenario();
      History history = new History(check.calls(), machine.execution().order());
      String results =
          ending + " " + IntStream.range(0, scenario.size()).mapToObj(history::result).toList();
      history.findOrderFailing(
          IntStream.range(0, scenario.size()).mapToLong(scenario::predecessors).toArray(),
          precedence -> {
            observations.add(new Observation(results, Arrays.stream(precedence).boxed().toList()));
            return true;
          });
      Finding finding = check.judge(machine.execution());
      violated |= finding instanceof Finding.Violation;
      hasSpecification &= !(finding instanceof Inconclusive doubt && doubt.cause().recurs());
    }

    Set<Observation> strictest() {
      Map<String, List<Observation>> byResults =
          observations.stream().collect(Collectors.groupingBy(Observation::results));
      return observations.stream()
          .filter(
              each ->
                  byResults.get(each.results).stream()
                      .noneMatch(other -> !other.equals(each) && each.isImpliedBy(other)))
          .collect(Collectors.toSet());
    }
  }

  @Test
  void reducedSearchFindsExactlyTheOutcomesAndVerdictsOfTheUnreduced() throws Exception {
    FutureTask<Void> task = new FutureTask<>(this::compareAll, null);
    new Carrier(task, "reduction-test").start();
    task.get();
  }

  private void compareAll() {
    ClassSource source = new ClassSource(Map.of(), getClass().getClassLoader());
    Rewriter rewriter =
        new Rewriter(source, EnumSet.complementOf(EnumSet.of(Shortcut.SILENT_WRITERS)));
    Sandbox sandbox = new Sandbox(rewriter);
    Sandbox forStates = new Sandbox(rewriter.forStates());
    int violated = 0;
    long saved = 0;
    try (Machine machine = new Machine(sandbox, () -> false);
        Machine tracking = new Machine(forStates, () -> false)) {
      Invoker tracked = new Invoker(tracking, forStates, subject, subject.constructor(null));
      Invoker invoker = new Invoker(machine, sandbox, subject, subject.constructor(null));
      for (int seed = 0, compared = 0; compared < PROGRAMS; seed++) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean limitsStalls = seed % 5 == 4;
        Scenario scenario =
            generate(random, limitsStalls ? TIMED_INSTRUCTION_SETS : INSTRUCTION_SETS);
        Conditions conditions =
            new Conditions(0, random.nextBoolean(), random.nextBoolean())
                .withMaxStall(
                    limitsStalls
                        ? TimeUnit.MILLISECONDS.toNanos(650L * random.nextInt(4))
                        : Conditions.ANY_STALL);
        Supplier<Search> search = () -> new Search(machine, invoker, invoker, scenario, conditions);
        Search unreduced = search.get();
        if (unreduced.exhaust(new Unreduced(Integer.MAX_VALUE), MOST_UNREDUCED_EXECUTIONS)) {
          compared++;
          violated += unreduced.violated ? 1 : 0;
          saved +=
              unreduced.executions
                  - compare(unreduced, search, seed + ": " + scenario + " " + conditions);
          // States have no count of spurious events and timeouts, and so allow more of them.
          if (!limitsStalls && conditions.equals(conditions.calm())) {
            compareStates(
                unreduced,
                new Search(tracking, tracked, invoker, scenario, conditions.trackingStates()),
                seed + ": " + scenario);
          }
        }
      }
    }
    assertThat(violated).isBetween(PROGRAMS / 20, PROGRAMS - PROGRAMS / 20);
    assertThat(saved).isGreaterThan(10L * PROGRAMS);
  }

  private static int compare(Search unreduced, Supplier<Search> search, String program) {
    Search reduced = search.get();
    assertThat(reduced.exhaust(new Dpor(), Integer.MAX_VALUE)).isTrue();
    Search split = search.get();
    split.exhaustInParts();
    Search sharded = search.get();
    for (int shard = 1; shard <= 2; shard++) {
      sharded.exhaust(new Dpor(new Shard(shard, 2)), Integer.MAX_VALUE);
    }
    assertThat(sharded.executions).as(program).isEqualTo(reduced.executions);
    for (Search candidate : List.of(reduced, split, sharded)) {
      assertThat(candidate.strictest()).as(program).isEqualTo(unreduced.strictest());
      // A program that starts threads may have no sequential meaning to be judged by.
      if (candidate.hasSpecification && unreduced.hasSpecification) {
        assertThat(candidate.violated).as(program).isEqualTo(unreduced.violated);
      }
    }
    // Random schedules let spinning threads go round again, where both searches stop them.
    Search sampled = search.get();
    StrategyName.AUTO.samplers(0).forEach(sampler -> sampled.exhaust(sampler, 3));
    // With a bound that never bites, it lets them go round too, and so must see all that there is.
    Search bounded = search.get();
    if (bounded.exhaust(new PreemptionBounded(Integer.MAX_VALUE), MOST_UNREDUCED_EXECUTIONS)) {
      assertThat(bounded.strictest()).as(program).isEqualTo(unreduced.strictest());
    }
    for (Observation seen : sampled.observations) {
      assertThat(reduced.observations).as(program + " " + seen).anyMatch(seen::isImpliedBy);
    }
    return reduced.executions;
  }

  private static void compareStates(Search unreduced, Search states, String program) {

    Set<Observation> ending =
        unreduced.strictest().stream()
            .filter(each -> !each.results.startsWith("SPINNING"))
            .collect(Collectors.toSet());
    states
        .exhaustStates()
        .ifPresent(
            spins -> {
              assertThat(states.strictest()).as(program).isEqualTo(ending);
              assertThat(spins).as(program).isEqualTo(!ending.equals(unreduced.strictest()));
            });
  }

  private Scenario generate(SplittableRandom random, List<String> instructionSets) {
    String instructions = instructionSets.get(random.nextInt(instructionSets.size()));
    int threads = 2 + random.nextInt(2);
    Scenario.Builder scenario = new Scenario.Builder();
    List<List<Call>> concurrent = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      scenario.then(thread, subject.call("register(" + thread + ")", List.of()));
      List<Call> calls = new ArrayList<>();
      for (int call = random.nextInt(2); call >= 0; call--) {
        StringBuilder code = new StringBuilder();
        for (int length = random.nextInt(5 - threads); length >= 0; length--) {
          code.append(instructions.charAt(random.nextInt(instructions.length())));
          code.append(random.nextInt(2)).append(random.nextInt(2));
        }
        calls.add(subject.call("run(\"" + code + "\")", List.of()));
      }
      concurrent.add(calls);
    }
    return scenario.together(concurrent).then(0, subject.call("state()", List.of())).build();
  }
}
