package dev.heddle.history.internal.monitor;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides linearizability of a priority queue into which no value goes twice. */
public final class PriorityQueueMonitor {
  // A take needs a point that no lesser value covers. Put each value in as late as can be and take
  // it at the first such point: waiting for that point covers nothing that was not covered before.
  // Which values the blind takes took is not guessed. The history holds if it does without them,
  // and is violated if it is even where the earliest may take every value.
  private PriorityQueueMonitor() {}

  /** Decides operations that are in order of their starts, or returns null if it cannot. */
  public static @Nullable Decision decide(List<Operation> operations, Comparator<Object> priority) {
    return Lifetimes.decide(operations, lives -> decide(operations, lives, priority));
  }

  private static @Nullable Decision decide(
      List<Operation> operations, Lifetimes lives, Comparator<Object> priority) {
    List<Integer> ascending =
        IntStream.range(0, lives.size())
            .boxed()
            .sorted(Comparator.comparing(value -> lives.puts.get(value).input(), priority))
            .toList();
    Decision strict = place(operations, lives, ascending);
    if (strict.isHeld() || lives.blindTakes.isEmpty()) {
      return strict;
    }
    lives.untaken().forEach(value -> lives.setTake(value, lives.blindTakes.get(0)));
    Decision generous = place(operations, lives, ascending);
    return generous.isViolated() ? generous : null;
  }

  private static Decision place(
      List<Operation> operations, Lifetimes lives, List<Integer> ascending) {
    int[] emptyPoints = lives.emptyPoints(Orders.indexesBy(lives.putEnd));
    Operation falseEmpty = lives.firstFalseEmpty(emptyPoints);
    int near = falseEmpty == null ? NEVER : falseEmpty.end();
    Placement placement = new Placement(lives);
    // Maps the start of each covered stretch to its end. No two touch.
    TreeMap<Integer, Integer> covered = new TreeMap<>();
    for (int value : ascending) {
      Map.Entry<Integer, Integer> around = covered.floorEntry(lives.takeStart[value]);
      int point = Math.max(lives.takeStart[value], around == null ? 0 : around.getValue());
      if (point >= lives.takeEnd[value]) {
        near = Math.min(near, lives.takeEnd[value]);
      } else if (point < lives.putEnd[value]) {
        placement.putAndTake(value, point);
      } else {
        placement.put(value, lives.putEnd[value] - 1);
        placement.take(value, point);
        cover(covered, lives.putEnd[value], point);
      }
    }
    return near == NEVER
        ? Decision.holds(placement.order(emptyPoints))
        : Decision.violated(operations, near);
  }

  /** Adds a stretch whose end is not covered. */
  private static void cover(NavigableMap<Integer, Integer> covered, int from, int to) {
    Map.Entry<Integer, Integer> before = covered.floorEntry(from);
    int start = before != null && before.getValue() >= from ? before.getKey() : from;
    covered.subMap(start, to).clear();
    covered.put(start, to);
  }
}
