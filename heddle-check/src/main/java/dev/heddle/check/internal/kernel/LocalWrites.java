package dev.heddle.check.internal.kernel;

import java.util.Arrays;

/** Tells whether a round of a loop has written to one of its thread's private objects. */
public final class LocalWrites {
  // Such writes are no steps, so the trace does not show them. But a round that calls
  // iterator.next() has made progress, and is no spin, even if its locals are unchanged. A round
  // that only fills in a node which it has just made has not, because the next round makes a new
  // one.
  //
  // So a write spoils just the loop heads that were passed since its object was made. Time here is
  // the count of the objects that the thread has made.

  private static final int MAX_SPANS = 32;
  private static final long[] NO_SPANS = {};

  // Disjoint spans (from, to] of spoilt times, oldest first, two words each.
  private long[] spans = NO_SPANS;
  private int words;
  private long lastLoopHead = -1;

  void passLoopHead(long now) {
    lastLoopHead = now;
  }

  /** Tells whether a write to an object of this age could spoil a round. */
  public boolean concerns(long birth) {
    return birth < lastLoopHead;
  }

  public void wrote(long birth) {
    if (!concerns(birth)) {
      return;
    }
    long from = birth;
    while (words > 0 && (spans[words - 1] >= from || words == 2 * MAX_SPANS)) {
      words -= 2;
      from = Math.min(from, spans[words]);
    }
    if (words == spans.length) {
      spans = Arrays.copyOf(spans, words * 2 + 4);
    }
    spans[words++] = from;
    spans[words++] = lastLoopHead;
  }

  /** Records a change of state that no object's birth bounds. */
  public void changedSomething() {
    wrote(-1);
  }

  boolean spoil(long loopHead) {
    for (int i = words - 2; i >= 0 && spans[i + 1] >= loopHead; i -= 2) {
      if (spans[i] < loopHead) {
        return true;
      }
    }
    return false;
  }
}
