package dev.heddle.check.internal.kind.object;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.EndingOracle;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.kind.UnusableSpecification;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.scenario.Operation;
import dev.heddle.check.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges the executions of one scenario against its specification. */
public final class ScenarioOracle implements Experiment {
  /** The conditions that {@link RegisterConditions} judges, the weaker first. */
  static final List<Property> REGISTER_CONDITIONS = List.of(Property.SAFE, Property.REGULAR);

  private static final int MOST_REMEMBERED = 50_000;

  private final Bench bench;
  private final ScenarioRun run;
  private final Scenario scenario;
  private final Specification specification;
  private final Set<Property> properties;
  private final long[] programOrder;
  private final Set<History> passed = new HashSet<>();
  private final Set<History> punctual = new HashSet<>();
  private @Nullable Supplier<List<String>> explanation;
  private Schedule schedule = Schedule.EMPTY;
  private @Nullable History lastJudged;

  /**
   * What a worker needs to check any scenario of one subject.
   *
   * @param comparison how the results are compared
   * @param completesAlone the operations that were seen not to block in the specification
   * @param wires what the step property is about, once that is known
   * @param sawStaleResults set when only an order that breaks real time explains some results
   * @param lagsRealTime set when weak memory lets a call miss one that has returned
   */
  public record Bench(
      Invoker subject,
      Invoker specification,
      Comparison comparison,
      Set<Operation> completesAlone,
      OperationCoverage coverage,
      Set<Property> properties,
      Supplier<NetworkOutputs> wires,
      AtomicBoolean sawStaleResults,
      AtomicBoolean lagsRealTime) {}

  public ScenarioOracle(Bench bench, Scenario scenario, Conditions conditions) {
    this.bench = bench;
    this.scenario = scenario;
    properties = bench.properties;
    run =
        new ScenarioRun(
            bench.subject, scenario, bench.comparison, properties.contains(Property.NO_EXCEPTION));
    specification = new Specification(bench.specification, scenario, bench.comparison, conditions);
    programOrder = new long[scenario.size()];
    Arrays.setAll(programOrder, scenario::predecessors);
  }

  public ScenarioRun calls() {
    return run;
  }

  @Override
  public @Nullable Object subject() {
    return run.subject();
  }

  @Override
  public String title() {
    return scenario.toString();
  }

  @Override
  public List<String> explain() {
    bench.coverage.noteShown(scenario, lastJudged == null || throwsOutOfOrder(lastJudged));
    return explanation == null ? List.of() : explanation.get();
  }

  private boolean throwsOutOfOrder(History history) {
    Linearizer linearizer = new Linearizer(specification, scenario, history);
    return IntStream.range(0, scenario.size())
        .anyMatch(
            call ->
                history.result(call) instanceof Results.Thrown thrown
                    && !linearizer.canGive(call, programOrder, thrown::equals));
  }

  @Override
  public Workload workload() {
    return run;
  }

  @Override
  public @Nullable Finding judge(Execution execution) {
    Ending ending = execution.ending();
    if (ending == Ending.FAILED) {
      explanation = null;
      lastJudged = null;
      return new EndingOracle(properties).judge(execution);
    }
    History history = new History(run, execution.order());
    Machine machine = bench.subject.machine();
    if (ending != Ending.COMPLETE && history.pending() == 0 && history.aftermath() == null) {
      return Inconclusive.of(Cause.BLOCKS_IN_CONSTRUCTOR);
    }
    History lagging =
        mayLag(machine) ? History.lagging(run, machine.ordering.graph().realTime()) : null;
    try {
      if (!passed.contains(history)) {
        schedule = execution.schedule();
        Finding finding =
            judge(history, ending == Ending.SPINNING && !machine.status.tracksStates());
        if (finding != null) {
          return finding;
        }
        remember(passed, history);
      }
      if (lagging != null
          && remember(punctual, lagging)
          && lagging.findOrderFailing(
                  programOrder, new Linearizer(specification, scenario, lagging)::isLinearizable)
              != null) {
        bench.lagsRealTime.set(true);
      }
      return null;
    } catch (UnusableSpecification e) {
      return e.finding();
    }
  }

  private boolean mayLag(Machine machine) {
    return machine.ordering.rules().isWeak()
        && machine.ordering.hasWeakConflict()
        && properties.contains(Property.LINEARIZABLE)
        && !bench.lagsRealTime.get();
  }

  /** Returns false if it is known already. */
  private static boolean remember(Set<History> known, History history) {
    if (known.size() == MOST_REMEMBERED) {
      known.clear();
    }
    return known.add(history);
  }

  private @Nullable Finding judge(History history, boolean mayOnlySpin) {
    for (int call = 0; call < scenario.size(); call++) {
      bench.coverage.note(scenario.get(call).call().operation(), history.result(call));
    }
    bench.coverage.noteEffects(history);
    lastJudged = history;
    Linearizer linearizer = new Linearizer(specification, scenario, history);
    Finding finding = properties.contains(Property.STEP_PROPERTY) ? judgeSteps(history) : null;
    if (finding == null && properties.contains(Property.LINEARIZABLE)) {
      finding =
          judgeResults(
              history,
              linearizer,
              Property.LINEARIZABLE,
              realTime -> realTime,
              history.isStale() ? "happens-before" : "real time");
    }
    if (finding == null && properties.contains(Property.QUIESCENTLY_CONSISTENT)) {
      finding =
          judgeResults(
              history,
              linearizer,
              Property.QUIESCENTLY_CONSISTENT,
              realTime -> Quiescence.order(history, realTime),
              "calls on their sides of each moment with none open");
    }
    if (finding == null
        && properties.contains(Property.SEQUENTIALLY_CONSISTENT)
        && history.findOrderFailing(programOrder, linearizer::isLinearizable) != null) {
      bench.sawStaleResults.set(true);
      long[] threadOrder = new long[scenario.size()];
      Arrays.setAll(threadOrder, scenario::predecessorsOnItsThread);
      finding =
          judgeResults(
              history,
              linearizer,
              Property.SEQUENTIALLY_CONSISTENT,
              realTime -> threadOrder,
              "each thread's own");
    }
    for (Property condition : REGISTER_CONDITIONS) {
      if (finding == null && properties.contains(condition)) {
        RegisterConditions overlaps =
            new RegisterConditions(scenario, history, specification, bench.subject);
        finding =
            judgeOrders(
                history,
                condition,
                realTime -> Optional.ofNullable(overlaps.fault(condition, realTime)));
      }
    }
    if (finding == null && properties.contains(Property.NO_EXCEPTION)) {
      finding = judgeExceptions(history, linearizer);
    }
    if (finding == null && properties.contains(Property.DEADLOCK_FREE) && history.pending() != 0) {
      finding = judgeBlocking(history, linearizer, mayOnlySpin);
    }
    return finding;
  }

  private @Nullable Finding judgeSteps(History history) {
    return judgeOrders(
        history,
        Property.STEP_PROPERTY,
        realTime ->
            Arrays.stream(Quiescence.moments(history, realTime))
                .mapToObj(over -> bench.wires.get().fault(scenario, history, over))
                .filter(Objects::nonNull)
                .findFirst());
  }

  private @Nullable Finding judgeOrders(
      History history, Property property, Function<long[], Optional<String>> fault) {
    long[] precedence =
        history.findOrderFailing(programOrder, realTime -> fault.apply(realTime).isEmpty());
    if (precedence == null) {
      return null;
    }
    List<String> reasons = fault.apply(precedence).stream().toList();
    explanation = () -> reasons;
    return violation(property, precedence);
  }

  /**
   * Judges by a condition, given the part of a real-time order that it keeps and that part's name.
   */
  private @Nullable Finding judgeResults(
      History history,
      Linearizer linearizer,
      Property condition,
      UnaryOperator<long[]> kept,
      String keptName) {
    long[] precedence =
        history.findOrderFailing(
            programOrder,
            realTime ->
                linearizer.isLinearizable(kept.apply(realTime))
                    || (condition == Property.LINEARIZABLE
                        && history.isStale()
                        && passesButForRefusals(history, linearizer, realTime)));
    if (precedence == null) {
      return null;
    }
    for (long rest = history.returned() | history.pending(); rest != 0; rest &= rest - 1) {
      int call = Long.numberOfTrailingZeros(rest);
      Operation operation = scenario.get(call).call().operation();
      if (!bench.completesAlone.contains(operation)
          && !linearizer.canGive(call, programOrder, result -> true)) {
        return Inconclusive.of(Cause.ONLY_BLOCKS, operation.name());
      }
    }
    specification.requireTimeless();
    explanation =
        () -> {
          List<String> lines = new ArrayList<>();
          lines.add(
              "No sequential order of these calls explains their results. In each order that keeps "
                  + keptName
                  + ":");
          linearizer.deadEnds(kept.apply(precedence)).forEach(end -> lines.add("  - " + end));
          return lines;
        };
    return violation(condition, precedence);
  }

  private boolean passesButForRefusals(History history, Linearizer linearizer, long[] precedence) {
    long refusals = new FullOrEmptyCalls(specification, scenario, history, precedence).justified();
    boolean passes = linearizer.isLinearizableWithout(refusals, precedence);
    if (passes) {
      bench.lagsRealTime.set(true);
    }
    return passes;
  }

  private @Nullable Finding judgeExceptions(History history, Linearizer linearizer) {
    for (int call = 0; call < scenario.size(); call++) {
      if (history.result(call) instanceof Results.Thrown thrown
          && !linearizer.canGive(call, programOrder, thrown::equals)) {
        String line =
            scenario.get(call).call()
                + " throws "
                + thrown.className()
                + ", which it does in no sequential order.";
        explanation = () -> List.of(line);
        return new Finding.Violation(Property.NO_EXCEPTION, schedule, List.of());
      }
    }
    return null;
  }

  private @Nullable Finding judgeBlocking(
      History history, Linearizer linearizer, boolean mayOnlySpin) {
    // Wrong results are linearizability's concern, and say nothing of whether a call may block.
    long[] precedence =
        history.findOrderFailing(
            programOrder,
            order -> linearizer.justifiesBlocking(order, linearizer.isLinearizable(order)));
    if (precedence == null) {
      return null;
    }
    if (mayOnlySpin) {
      return Inconclusive.of(Cause.POSSIBLE_LIVELOCK);
    }
    if (!linearizer.hasOrder(precedence)) {
      return Inconclusive.of(Cause.RETURN_TOGETHER);
    }
    explanation =
        () ->
            List.of(
                "Had the calls run one at a time, with these results, not all of these would wait.");
    return violation(Property.DEADLOCK_FREE, precedence);
  }

  private Finding violation(Property property, long[] precedence) {
    List<Schedule.Constraint> constraints = new ArrayList<>();
    for (int later = 0; later < scenario.size(); later++) {
      for (long rest = precedence[later] & ~programOrder[later]; rest != 0; rest &= rest - 1) {
        constraints.add(
            new Schedule.Constraint(
                run.lastStep(Long.numberOfTrailingZeros(rest)), run.firstStep(later)));
      }
    }
    return new Finding.Violation(property, schedule, constraints);
  }
}
