package dev.heddle.internal;

/** Pauses after a lost race, so that the winner keeps the cache line for a while. */
public final class Backoff {
  /** Long enough for a few dozen uncontended operations, short beside a context switch. */
  private static final int MAX_DELAY = 64;

  private Backoff() {}

  /** Spins for {@code delay} rounds, starting from zero, and returns the next, longer, delay. */
  public static int spin(int delay) {
    for (int round = 0; round < delay; round++) {
      Thread.onSpinWait();
    }
    return Math.min(2 * delay + 1, MAX_DELAY);
  }
}
