package dev.heddle.history.internal.search;

import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Orders;
import java.util.List;

/** An operation follows each that ended before it began. */
final class RealTimeOrder implements Precedence {
  private final int[] starts;
  private final int[] ends;
  private final int[] byStart;
  private final int[] startedBeforeEnd;
  private final int[] pendingStarts;

  RealTimeOrder(List<Operation> completed, List<Operation> pending) {
    int size = completed.size();
    starts = new int[size];
    ends = new int[size];
    for (int i = 0; i < size; i++) {
      starts[i] = completed.get(i).start();
      ends[i] = completed.get(i).end();
    }
    byStart = Orders.indexesBy(starts);
    startedBeforeEnd = new int[size];
    for (int i = 0, started = 0; i < size; i++) {
      while (started < size && starts[byStart[started]] < ends[i]) {
        started++;
      }
      startedBeforeEnd[i] = started;
    }
    pendingStarts = new int[pending.size()];
    for (int i = 0; i < pendingStarts.length; i++) {
      pendingStarts[i] = pending.get(i).start();
    }
  }

  @Override
  public int first(int[] into) {
    return admit(into, 0, 0);
  }

  @Override
  public int advance(int[] frontier, int length, int index, int[] into) {
    int rest = Precedence.copyWithout(frontier, length, index, into);
    return index == 0 ? admit(into, rest, startedBeforeEnd[frontier[0]]) : rest;
  }

  @Override
  public boolean allows(int[] frontier, int length, int pending) {
    return pendingStarts[pending] < ends[frontier[0]];
  }

  @Override
  public boolean isIntervalOrder() {
    return true;
  }

  private int admit(int[] frontier, int initialLength, int started) {
    int length = initialLength;
    for (int next = started;
        next < byStart.length && (length == 0 || starts[byStart[next]] < ends[frontier[0]]);
        next++) {
      length = Precedence.insert(frontier, length, byStart[next]);
    }
    return length;
  }
}
