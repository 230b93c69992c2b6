package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.kind.UnusableSpecification;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.strategy.Dpor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a scenario's calls return when they run one at a time, in any order. */
final class Specification {
  // The specification is a class, by default the subject's own, and its state cannot be copied. So
  // this is a tree of orders of calls, filled in as far as it is asked about. To learn what poll()
  // returns after offer(1), it makes a new object and runs both, and then the scenario's other
  // calls too, since their results will probably be wanted next.
  //
  // Two calls that can only complete together, as at an exchanger, count as one.

  /** The most executions of one order, if the class starts threads of its own. */
  private static final int MOST_EXECUTIONS = 2_000;

  private static final int OTHER_SEEDS = 2;
  private static final int MOST_STATES = 200_000;
  private static final int NO_PARTNER = -1;

  /** The state after some calls, and what the last of them did. */
  static final class State {
    final @Nullable State parent;
    final int call;

    /** The calls made so far. */
    final long made;

    /** The last call's result, or null if it blocks. */
    final @Nullable Object result;

    /** The call that the last one waited for, which is the only one that can follow. */
    private final int partner;

    /** Where each two calls lead that were tried from here as a pair. */
    private @Nullable Map<List<Integer>, Optional<State>> pairs;

    /** What the calls left behind, if all have been made. */
    @Nullable List<String> aftermath;

    private @Nullable Boolean waited;
    private @Nullable State firstChild;
    private @Nullable State sibling;

    private State(@Nullable State parent, int call, int partner, @Nullable Object result) {
      this.parent = parent;
      this.call = call;
      this.partner = partner;
      this.made = parent == null ? 0 : parent.made | 1L << call;
      this.result = result;
    }

    /** Tells whether the last call was the second of a pair. */
    boolean closesPair() {
      return parent != null && parent.partner != NO_PARTNER;
    }

    private @Nullable State child(int next, int itsPartner) {
      State child = firstChild;
      while (child != null && (child.call != next || child.partner != itsPartner)) {
        child = child.sibling;
      }
      return child;
    }
  }

  final State initial = new State(null, -1, NO_PARTNER, Results.NOTHING);
  private final Machine machine;
  private final ScenarioRun run;
  private final Conditions conditions;
  private final int size;
  private @Nullable UnusableSpecification unusable;
  private int states;

  Specification(Invoker invoker, Scenario scenario, Comparison comparison, Conditions conditions) {
    this.machine = invoker.machine();
    this.run = new ScenarioRun(invoker, scenario, comparison, false);
    this.conditions = new Conditions(conditions.seed(), false, false);
    size = scenario.size();
  }

  /** Keeps a long search within its memory and its time. No state may be in use. */
  void tidy() {
    if (machine.status.isCancelled()) {
      throw new Cancelled();
    }
    if (states > MOST_STATES) {
      initial.firstChild = null;
      initial.pairs = null;
      states = 0;
    }
  }

  /** Returns the state after {@code call}. This may run the machine. */
  State after(State state, int call) {
    if (unusable != null) {
      throw unusable;
    }
    State next = state.child(call, NO_PARTNER);
    if (next == null) {
      try {
        extend(state, call);
      } catch (UnusableSpecification e) {
        unusable = e; // The tree may hold one of two answers, which must not be taken for the only.
        throw e;
      }
      next = requireNonNull(state.child(call, NO_PARTNER));
    }
    return next;
  }

  /**
   * Returns the state after {@code first} waits and {@code second} ends that wait, or null if they
   * are no pair. They are none if {@code second} could as well run first: then a class that is its
   * own specification could vouch for a wrong hand-over.
   */
  @Nullable State afterPair(State state, int first, int second) {
    if (run.scenario().get(first).thread() == run.scenario().get(second).thread()
        || !waits(state, first)) {
      return null;
    }
    if (state.pairs == null) {
      state.pairs = new HashMap<>();
    }
    return state
        .pairs
        .computeIfAbsent(
            List.of(first, second),
            key ->
                waits(state, second) || waits(after(state, second), first)
                    ? meet(state, first, second)
                    : Optional.empty())
        .orElse(null);
  }

  /**
   * Throws if some result depends on how often the clock was read. Concurrent calls read it in
   * another order, so no sequential run could be expected to give what they give.
   */
  void requireTimeless() {
    int[] sequence = IntStream.range(0, size).toArray();
    List<List<String>> outcomes = new ArrayList<>();
    for (boolean holdsClock : List.of(false, true)) {
      run.runInSequence(sequence, 0, holdsClock);
      Execution execution = machine.run(run, new RunUntilBlocked(run), conditions);
      if (execution.ending() != Ending.COMPLETE
          || !execution.dependsOn(Execution.Dependency.SEED)) {
        return;
      }
      List<String> aftermath = Objects.requireNonNullElse(run.aftermath(), List.of());
      outcomes.add(
          IntStream.range(0, size)
              .mapToObj(
                  call ->
                      (describe(run.result(call)) + " " + Aftermath.partOf(aftermath, call, ""))
                          .strip())
              .toList());
    }
    int call = Aftermath.firstDifference(outcomes.get(0), outcomes.get(1));
    if (call >= 0) {
      throw new UnusableSpecification(
          Inconclusive.of(
              Cause.NONDETERMINISTIC,
              run.scenario().get(call).call(),
              outcomes.get(0).get(call),
              outcomes.get(1).get(call)));
    }
  }

  /** Runs executions until one is not redundant. Returns false if none is left. */
  static boolean runUntilConclusive(
      Machine machine, ScenarioRun run, Dpor search, Conditions under) {
    while (!isConclusive(machine, machine.run(run, search, under).ending())) {
      if (!search.next(machine.execution())) {
        return false;
      }
    }
    return true;
  }

  /** Returns "return 1", "throw X" or "block". */
  static String describe(@Nullable Object result) {
    return result == null ? "block" : Results.describe(result, "");
  }

  private static boolean isConclusive(Machine machine, Ending ending) {
    return switch (ending) {
      case COMPLETE, BLOCKED, SPINNING -> true;
      case REDUNDANT -> false;
      case TOO_LONG, UNCONTROLLED -> throw new UnusableSpecification(machine.status.problem());
      case CANCELLED -> throw new Cancelled();
      default -> throw new UnusableSpecification(Inconclusive.of(Cause.DIVERGED));
    };
  }

  /** Tells whether a call blocks, or returns only because its time is up. */
  private boolean waits(State state, int call) {
    State next = after(state, call);
    if (next.waited == null) {
      next.waited =
          next.result == null
              || (runInTurns(sequenceTo(next), openersTo(next)) && run.timedOut(call));
    }
    return next.waited;
  }

  private Optional<State> meet(State state, int first, int second) {
    State unknown = new State(new State(state, first, second, null), second, NO_PARTNER, null);
    boolean met =
        runInTurns(sequenceTo(unknown), openersTo(unknown))
            && run.result(first) != null
            && run.result(second) != null
            && !run.timedOut(first)
            && !run.timedOut(second);
    if (!met
        && machine.execution().dependsOn(Execution.Dependency.RANDOM_DRAW)
        && run.hasRivals(first)) {
      throw new UnusableSpecification(Inconclusive.of(Cause.MEET_BY_CHANCE));
    }
    return met ? Optional.of(add(add(state, first, second), second, NO_PARTNER)) : Optional.empty();
  }

  private boolean runInTurns(int[] sequence, long openers) {
    run.runInSequence(sequence, openers, true);
    return isConclusive(machine, machine.run(run, new RunUntilBlocked(run), conditions).ending());
  }

  private static int[] sequenceTo(State state) {
    int[] sequence = new int[Long.bitCount(state.made)];
    for (State step = state; step.parent != null; step = step.parent) {
      sequence[Long.bitCount(step.made) - 1] = step.call;
    }
    return sequence;
  }

  private static long openersTo(State state) {
    long openers = 0;
    for (State step = state; step.parent != null; step = step.parent) {
      openers |= step.partner != NO_PARTNER ? 1L << step.call : 0;
    }
    return openers;
  }

  /** Runs the calls that lead to {@code state}, then {@code call}, then all the others. */
  private void extend(State state, int call) {
    int[] sequence = Arrays.copyOf(sequenceTo(state), size);
    int length = Long.bitCount(state.made);
    sequence[length++] = call;
    for (int other = 0; other < size; other++) {
      if (other != call && (state.made >>> other & 1) == 0) {
        sequence[length++] = other;
      }
    }
    long openers = openersTo(state);
    if (openers != 0) {
      if (!runInTurns(sequence, openers)) {
        throw new UnusableSpecification(Inconclusive.of(Cause.DIVERGED));
      }
      record(sequence, openers);
      return;
    }
    run.runInSequence(sequence, 0, false);
    runAllWays(sequence, conditions);
    for (int i = 1;
        machine.execution().dependsOn(Execution.Dependency.SEED) && i <= OTHER_SEEDS;
        i++) {
      runAllWays(sequence, conditions.withSeed(conditions.seed() + i));
    }
  }

  // Stopping at the limit is safe: a result that it misses is then unexplained, and so reported.
  private void runAllWays(int[] sequence, Conditions under) {
    Dpor search = new Dpor();
    for (int i = 0; i < MOST_EXECUTIONS && runUntilConclusive(machine, run, search, under); i++) {
      record(sequence, 0);
      boolean alone = machine.scheduler.threadCount() == run.threads();
      if (alone || !search.next(machine.execution())) {
        return;
      }
    }
  }

  private void record(int[] sequence, long openers) {
    State state = initial;
    for (int i = 0; i < sequence.length && state.result != null; i++) {
      state =
          add(
              state,
              sequence[i],
              (openers >>> sequence[i] & 1) != 0 ? sequence[i + 1] : NO_PARTNER);
    }
  }

  /** Enters in the tree what a call did in the last execution. */
  private State add(State state, int call, int partner) {
    Object result = run.result(call);
    State next = state.child(call, partner);
    if (next == null) {
      next = new State(state, call, partner, result);
      states++;
      next.sibling = state.firstChild;
      state.firstChild = next;
    } else if (!Objects.equals(next.result, result)) {
      throw new UnusableSpecification(
          Inconclusive.of(
              Cause.NONDETERMINISTIC,
              run.scenario().get(call).call(),
              describe(next.result),
              describe(result)));
    }
    if (Long.bitCount(next.made) == size) {
      noteAftermath(next);
    }
    return next;
  }

  private void noteAftermath(State last) {
    List<String> known = last.aftermath;
    List<String> found = run.aftermath();
    int call = known == null || found == null ? -1 : Aftermath.firstDifference(known, found);
    if (call >= 0) {
      throw new UnusableSpecification(
          Inconclusive.of(
              Cause.NONDETERMINISTIC,
              run.scenario().get(call).call(),
              Aftermath.partOf(requireNonNull(known), call, "not"),
              Aftermath.partOf(requireNonNull(found), call, "not")));
    }
    last.aftermath = found;
  }
}
