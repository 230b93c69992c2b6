package dev.heddle.history.internal.monitor;

import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Orders the calls of a stack once each value's pop is known.
 *
 * <p>After Abdulla, Grahn, Jonsson, Krishna and Mishra, "Efficient Linearizability Monitoring",
 * 2025, with trees in place of its scans.
 */
final class StackNesting {
  // Values whose covers overlap form a stretch in which the stack is never empty. One of them lies
  // at the bottom throughout, so its push began before the stretch and its pop ended after it. Any
  // such value will do. Without it the stretch falls into smaller ones, taken from left to right.
  // A value that covers nothing is pushed and popped at one point, and is in nobody's way.

  private final Lifetimes lives;
  private final Placement placement;
  private int stuckFrom;
  private int stuckAt;

  StackNesting(Lifetimes lives) {
    this.lives = lives;
    placement = new Placement(lives);
  }

  /** Returns a legal order, or null if there is none. */
  @Nullable List<Operation> order() {
    int[] byPutEnd = Orders.indexesBy(lives.putEnd);
    int[] emptyPoints = lives.emptyPoints(byPutEnd);
    Operation falseEmpty = lives.firstFalseEmpty(emptyPoints);
    int[] covering = new int[lives.size()];
    int count = 0;
    for (int value : byPutEnd) {
      if (lives.putEnd[value] <= lives.takeStart[value]) {
        covering[count++] = value;
      } else {
        placement.putAndTake(value, lives.takeStart[value]);
      }
    }
    if (!nest(Arrays.copyOf(covering, count))) {
      return null;
    } else if (falseEmpty != null) {
      stuckFrom = 0;
      stuckAt = falseEmpty.end();
      return null;
    }
    return placement.order(emptyPoints);
  }

  /** Returns the start of the stretch that has no bottom. */
  int stuckFrom() {
    return stuckFrom;
  }

  /** Returns a time close to the fault. */
  int stuckAt() {
    return stuckAt;
  }

  private boolean nest(int[] values) {
    int size = values.length;
    int[] from = select(lives.putEnd, values);
    int[] until = select(lives.takeStart, values);
    // A stretch can end only where a cover does, so those points are the tree's positions.
    int[] points = select(until, Orders.indexesBy(until));
    int[] firstPoint = new int[size];
    int[] lastPoint = new int[size];
    int[] counts = new int[size + 1];
    for (int i = 0; i < size; i++) {
      firstPoint[i] = Orders.countBelow(points, size, from[i]);
      lastPoint[i] = Orders.countBelow(points, size, until[i]);
      counts[firstPoint[i]]++;
      counts[lastPoint[i]]--;
    }
    for (int i = 0; i < size; i++) {
      counts[i + 1] += counts[i];
    }
    CoverTree covers = new CoverTree(counts);
    MaxTree begun = new MaxTree(size);
    int[] byPutStart = Orders.indexesBy(select(lives.putStart, values));
    int[] pushed = new int[size];
    int[] popPoints = new int[size];
    boolean[] gone = new boolean[size];
    for (int done = 0, first = 0, next = 0; done < size; done++) {
      while (gone[first]) {
        first++;
      }
      for (; next < size && lives.putStart[values[byPutStart[next]]] < from[first]; next++) {
        begun.set(byPutStart[next], lives.takeEnd[values[byPutStart[next]]]);
      }
      int stretchEnd = points[covers.nextUncovered(firstPoint[first])];
      int bottom = begun.positionAbove(stretchEnd, Orders.countBelow(from, size, stretchEnd + 1));
      if (bottom < 0) {
        stuckFrom = from[first];
        stuckAt = lives.takeEnd[values[first]];
        return false;
      }
      gone[bottom] = true;
      begun.set(bottom, 0);
      covers.uncover(firstPoint[bottom], lastPoint[bottom]);
      placement.put(values[bottom], from[first] - 1);
      pushed[done] = values[bottom];
      popPoints[done] = stretchEnd;
    }
    // Backwards, so that of the pops at one point the innermost comes first.
    for (int i = size - 1; i >= 0; i--) {
      placement.take(pushed[i], popPoints[i]);
    }
    return true;
  }

  private static int[] select(int[] values, int[] indexes) {
    int[] selected = new int[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      selected[i] = values[indexes[i]];
    }
    return selected;
  }
}
