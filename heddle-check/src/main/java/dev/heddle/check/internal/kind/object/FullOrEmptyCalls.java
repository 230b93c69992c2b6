package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.scenario.Scenario;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the calls that say "full" or "empty", and that weak memory excuses. */
final class FullOrEmptyCalls {
  // With release and acquire, a poll may miss an offer that has returned but does not happen
  // before it, and so say "empty". Such a call is excused if it changes nothing, and is right
  // after some calls that include all those which happen before it.

  private final Specification specification;
  private final Scenario scenario;
  private final History history;
  private final long[] precedence;
  private final long started;
  private long justified;

  FullOrEmptyCalls(
      Specification specification, Scenario scenario, History history, long[] precedence) {
    this.specification = specification;
    this.scenario = scenario;
    this.history = history;
    this.precedence = precedence;
    started = history.returned() | history.pending();
  }

  /** Returns their set. */
  long justified() {
    Quiescence.callsIn(history.returned())
        .boxed()
        .sorted(Comparator.comparingInt(call -> Long.bitCount(precedence[call])))
        .forEach(
            call ->
                justified |=
                    refuses(call) && isJustified(call, specification.initial) ? 1L << call : 0);
    return justified;
  }

  // A result of false, or a number, means failure only from a call that can change something, such
  // as offer. From a query, such as contains, it is a value like any other.
  private boolean refuses(int call) {
    Object result = requireNonNull(history.result(call));
    boolean isEmpty =
        result.equals(true) && scenario.get(call).call().operation().name().equals("isEmpty");
    boolean mayMeanFailure =
        result.equals(false)
            || (result instanceof Integer
                && result.equals(specification.after(specification.initial, call).result));
    return Results.isAbsence(result) || isEmpty || (mayMeanFailure && canChangeSomething(call));
  }

  private boolean canChangeSomething(int call) {
    Stream<Specification.State> afterOne =
        Quiescence.callsIn(started & ~(1L << call))
            .mapToObj(first -> specification.after(specification.initial, first));
    long[] unordered = new long[precedence.length];
    return Stream.concat(Stream.of(specification.initial), afterOne)
        .anyMatch(state -> state.result != null && !isIdle(call, state, unordered, 2));
  }

  private boolean isJustified(int call, Specification.State state) {
    long[] order = Arrays.stream(precedence).map(earlier -> earlier & ~justified).toArray();
    if ((order[call] & ~state.made) == 0
        && Objects.equals(specification.after(state, call).result, history.result(call))) {
      long[] without = Arrays.stream(order).map(earlier -> earlier & ~(1L << call)).toArray();
      if (isIdle(call, state, without, Long.SIZE)) {
        return true;
      }
    }
    return Quiescence.callsIn(Linearizer.ready(state, order, started & ~justified & ~(1L << call)))
        .mapToObj(other -> specification.after(state, other))
        .filter(
            next ->
                next.result != null
                    && (history.result(next.call) == null
                        || next.result.equals(history.result(next.call))))
        .anyMatch(next -> isJustified(call, next));
  }

  /**
   * Tells whether no {@code depth} further calls in this order could tell that {@code call} was
   * made.
   */
  private boolean isIdle(int call, Specification.State state, long[] order, int depth) {
    Specification.State after = specification.after(state, call);
    return after.result == null || areAlike(state, after, order, depth);
  }

  private boolean areAlike(
      Specification.State without, Specification.State with, long[] order, int depth) {
    return depth == 0
        || Quiescence.callsIn(Linearizer.ready(with, order, started))
            .allMatch(
                next -> {
                  Specification.State one = specification.after(without, next);
                  Specification.State other = specification.after(with, next);
                  return Objects.equals(one.result, other.result)
                      && (one.result == null || areAlike(one, other, order, depth - 1));
                });
  }
}
