package dev.heddle.history.internal.monitor;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * When each value of a queue or a stack went in and came out, where none goes in twice.
 *
 * <p>A value that stays is taken by an imagined call after everything else. A value is certainly
 * inside at each point {@code t} with {@code putEnd <= t < takeStart}, which it is said to cover.
 */
final class Lifetimes {
  static final int AFTER_ALL = NEVER - 1;

  final List<Operation> puts = new ArrayList<>();
  final List<Operation> empties = new ArrayList<>();

  /** The pending takes that may have taken any value, in order of their starts. */
  final List<Operation> blindTakes = new ArrayList<>();

  final @Nullable Operation[] takes;
  final int[] putStart;
  final int[] putEnd;
  final int[] takeStart;
  final int[] takeEnd;

  /** The end of the first take whose value was not there to take, or {@code NEVER}. */
  private int impossibleTake = NEVER;

  private boolean hasPendingTakeOfValue;

  private Lifetimes(
      List<Operation> operations, List<Operation> allPuts, Map<Object, Integer> index) {
    @Nullable Operation[] takeOf = new Operation[allPuts.size()];
    for (Operation operation : operations) {
      if (operation.action() == Action.TAKE) {
        addTake(operation, index.get(operation.output()), takeOf);
      }
    }
    takes = new Operation[allPuts.size()];
    for (int i = 0; i < takeOf.length; i++) {
      // A pending put that nothing needs is best left out.
      if (allPuts.get(i).isRequired() || (takeOf[i] != null && takeOf[i].isRequired())) {
        takes[puts.size()] = takeOf[i];
        puts.add(allPuts.get(i));
      }
    }
    putStart = new int[size()];
    putEnd = new int[size()];
    takeStart = new int[size()];
    takeEnd = new int[size()];
    for (int value = 0; value < size(); value++) {
      setTake(value, takes[value]);
    }
  }

  /**
   * Decides operations that are in order of their starts with {@code monitor}, once each take is
   * known to have had a value to take. Returns null if no monitor applies.
   */
  static @Nullable Decision decide(
      List<Operation> operations, Function<Lifetimes, @Nullable Decision> monitor) {
    List<Operation> puts = new ArrayList<>();
    Map<Object, Integer> index = new HashMap<>(operations.size());
    for (Operation operation : operations) {
      if (operation.isSkippable() || operation.action() == Action.PEEK) {
        return null;
      } else if (operation.action() == Action.PUT) {
        if (index.put(operation.input(), puts.size()) != null) {
          return null;
        }
        puts.add(operation);
      }
    }
    Lifetimes lifetimes = new Lifetimes(operations, puts, index);
    if (lifetimes.impossibleTake != NEVER) {
      return Decision.violated(operations, lifetimes.impossibleTake);
    }
    Decision decision = monitor.apply(lifetimes);
    boolean mixed = lifetimes.hasPendingTakeOfValue && !lifetimes.blindTakes.isEmpty();
    if (!mixed || (decision != null && decision.isHeld())) {
      return decision;
    }
    // A blind take might have served better than the pending take that a value was given. So the
    // history is refuted only if it fails where all pending takes are blind.
    Decision generous =
        decide(operations.stream().map(Lifetimes::blindIfPending).toList(), monitor);
    return generous != null && generous.isViolated()
        ? Decision.violated(operations, generous.near())
        : null;
  }

  int size() {
    return puts.size();
  }

  /** Returns the values that no call is known to have taken, in order of their puts' starts. */
  List<Integer> untaken() {
    List<Integer> values = new ArrayList<>();
    for (int value = 0; value < size(); value++) {
      if (takes[value] == null) {
        values.add(value);
      }
    }
    return values;
  }

  /** Gives the earliest blind take to the first of {@code values}, and so on while they last. */
  void shareBlindTakes(List<Integer> values) {
    for (int i = 0; i < values.size(); i++) {
      setTake(values.get(i), i < blindTakes.size() ? blindTakes.get(i) : null);
    }
  }

  void setTake(int value, @Nullable Operation take) {
    Operation put = puts.get(value);
    takes[value] = take;
    putStart[value] = put.start();
    takeStart[value] = take == null ? AFTER_ALL : Math.max(take.start(), put.start());
    takeEnd[value] = take == null ? NEVER : take.end();
    putEnd[value] = Math.min(put.end(), takeEnd[value]);
    if (takeEnd[value] <= putStart[value]) {
      impossibleTake = Math.min(impossibleTake, takeEnd[value]);
    }
  }

  /** Returns for each empty take the first point from its start that no value covers. */
  int[] emptyPoints(int[] byPutEnd) {
    int[] points = new int[empties.size()];
    int next = 0;
    int point = 0;
    for (int i = 0; i < points.length; i++) {
      point = Math.max(point, empties.get(i).start());
      for (; next < byPutEnd.length && putEnd[byPutEnd[next]] <= point; next++) {
        point = Math.max(point, takeStart[byPutEnd[next]]);
      }
      points[i] = point;
    }
    return points;
  }

  /** Returns the first empty take whose point is beyond its end, or null. */
  @Nullable Operation firstFalseEmpty(int[] points) {
    for (int i = 0; i < points.length; i++) {
      if (points[i] >= empties.get(i).end()) {
        return empties.get(i);
      }
    }
    return null;
  }

  private static Operation blindIfPending(Operation operation) {
    return operation.isPending() ? operation.returning(Operation.ANY) : operation;
  }

  private void addTake(Operation take, @Nullable Integer value, @Nullable Operation[] takeOf) {
    if (!take.hasOutput()) {
      blindTakes.add(take);
    } else if (take.isPending()) {
      hasPendingTakeOfValue = true;
      if (value != null && takeOf[value] == null) {
        takeOf[value] = take;
      }
    } else if (take.output() == null) {
      empties.add(take);
    } else if (value == null || (takeOf[value] != null && takeOf[value].isRequired())) {
      impossibleTake = Math.min(impossibleTake, take.end());
    } else {
      takeOf[value] = take;
    }
  }
}
