package dev.heddle.history.internal.monitor;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  int impossibleTake = NEVER;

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

  /** Reads operations that are in order of their starts. Returns null if no monitor applies. */
  static @Nullable Lifetimes of(List<Operation> operations) {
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
    return lifetimes.hasPendingTakeOfValue && !lifetimes.blindTakes.isEmpty() ? null : lifetimes;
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
