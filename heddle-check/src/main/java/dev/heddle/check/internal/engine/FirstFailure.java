package dev.heddle.check.internal.engine;

import org.jspecify.annotations.Nullable;

/** Keeps the failure that a single worker going through the work in order would have met first. */
final class FirstFailure {
  private @Nullable Failing failing;
  private volatile long rank = Long.MAX_VALUE;

  synchronized void offer(long newRank, Failing found) {
    if (newRank < rank) {
      failing = found;
      rank = newRank;
    }
  }

  /** Tells whether work of this rank could still find an earlier one. */
  boolean isOpenAt(long workRank) {
    return workRank < rank;
  }

  synchronized @Nullable Failing get() {
    return failing;
  }
}
