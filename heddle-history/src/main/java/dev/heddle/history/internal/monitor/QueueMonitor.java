package dev.heddle.history.internal.monitor;

import static dev.heddle.history.internal.core.Operation.NEVER;

import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides linearizability of a FIFO queue into which no value goes twice.
 *
 * <p>After Lee and Mathur, "Efficient Decrease-and-Conquer Linearizability Monitoring", 2025.
 */
public final class QueueMonitor {
  // A value can be the first through the queue if no other's enqueue precedes its enqueue and no
  // other's dequeue precedes its dequeue. Taking it out leaves a history that is linearizable
  // exactly if the whole is. An empty dequeue needs a point that no value covers.
  private final Lifetimes lives;
  private final int[] byPutEnd;
  private int stuckAt = NEVER;

  private QueueMonitor(Lifetimes lives) {
    this.lives = lives;
    byPutEnd = Orders.indexesBy(lives.putEnd);
  }

  /** Decides operations that are in order of their starts, or returns null if it does not apply. */
  public static @Nullable Decision decide(List<Operation> operations) {
    return Lifetimes.decide(operations, lives -> decide(operations, lives));
  }

  private static Decision decide(List<Operation> operations, Lifetimes lives) {
    // The sooner a value is certainly in, the sooner it is in the way.
    lives.shareBlindTakes(Orders.sorted(lives.untaken(), value -> lives.putEnd[value]));
    QueueMonitor monitor = new QueueMonitor(lives);
    int[] emptyPoints = lives.emptyPoints(monitor.byPutEnd);
    Operation falseEmpty = lives.firstFalseEmpty(emptyPoints);
    int[] values = monitor.orderValues();
    int near = Math.min(monitor.stuckAt, falseEmpty == null ? NEVER : falseEmpty.end());
    return values == null || falseEmpty != null
        ? Decision.violated(operations, near)
        : Decision.holds(monitor.witness(values, emptyPoints));
  }

  private int @Nullable [] orderValues() {
    int size = lives.size();
    int[] byTakeStart = Orders.indexesBy(lives.takeStart);
    int[] byTakeEnd = Orders.indexesBy(lives.takeEnd);
    int[] order = new int[size];
    byte[] conditionsMet = new byte[size];
    boolean[] gone = new boolean[size];
    int ready = 0;
    int nextPut = 0;
    int nextTake = 0;
    int firstPutEnd = 0;
    int firstTakeEnd = 0;
    for (int done = 0; done < size; done++) {
      while (gone[byPutEnd[firstPutEnd]]) {
        firstPutEnd++;
      }
      while (gone[byTakeEnd[firstTakeEnd]]) {
        firstTakeEnd++;
      }
      int putBound = lives.putEnd[byPutEnd[firstPutEnd]];
      int takeBound = lives.takeEnd[byTakeEnd[firstTakeEnd]];
      for (; nextPut < size && lives.putStart[nextPut] < putBound; nextPut++) {
        if (++conditionsMet[nextPut] == 2) {
          order[ready++] = nextPut;
        }
      }
      for (; nextTake < size && lives.takeStart[byTakeStart[nextTake]] < takeBound; nextTake++) {
        if (++conditionsMet[byTakeStart[nextTake]] == 2) {
          order[ready++] = byTakeStart[nextTake];
        }
      }
      if (done == ready) {
        stuckAt = takeBound;
        return null;
      }
      gone[order[done]] = true;
    }
    return order;
  }

  // The empty dequeues cut time into periods, and each value lives within one.
  private List<Operation> witness(int[] values, int[] emptyPoints) {
    int[] periods = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      periods[i] = Orders.countBelow(emptyPoints, emptyPoints.length, lives.takeStart[values[i]]);
    }
    int[] byPeriod = Orders.indexesBy(periods);
    List<Operation> order = new ArrayList<>(2 * values.length + emptyPoints.length);
    int puts = 0;
    int takes = 0;
    for (int period = 0; period <= emptyPoints.length; period++) {
      while (takes < values.length && periods[byPeriod[takes]] == period) {
        int front = values[byPeriod[takes]];
        boolean canPut = puts < values.length && periods[byPeriod[puts]] == period;
        if (canPut
            && (puts == takes || lives.putStart[values[byPeriod[puts]]] < lives.takeStart[front])) {
          order.add(lives.puts.get(values[byPeriod[puts++]]));
        } else if (lives.takes[front] == null) {
          return Orders.trim(order);
        } else {
          order.add(lives.takes[front]);
          takes++;
        }
      }
      if (period < emptyPoints.length) {
        order.add(lives.empties.get(period));
      }
    }
    return Orders.trim(order);
  }
}
