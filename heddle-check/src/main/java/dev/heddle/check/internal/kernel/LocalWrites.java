package dev.heddle.check.internal.kernel;

import java.util.Arrays;

/**
 * Remembers which loop rounds a thread's writes to its own objects make unrepeatable. Time is the
 * thread's count of births. A write spoils each loop head passed since its object was born; writes
 * to objects born later in the round do not, as the next round makes new ones.
 */
public final class LocalWrites {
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
