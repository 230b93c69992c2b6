package dev.heddle.check.internal.engine;

import org.jspecify.annotations.Nullable;

/** Keeps the failure that a single worker going through the work in order would have met first. */
final class FirstFailure {
  private @Nullable FailingCase failing;
  private volatile long rank = Long.MAX_VALUE;

  synchronized void offer(long newRank, FailingCase found) {
    if (newRank < rank) {
      failing = found;
      rank = newRank;
    }
  }

  /** Tells whether work of this rank could still find an earlier one. */
  boolean isOpenAt(long workRank) {
    return workRank < rank;
  }

  boolean isEmpty() {
    return rank == Long.MAX_VALUE;
  }

  /** Returns the failure, if there is one of a lower rank than this. */
  synchronized @Nullable FailingCase before(long endRank) {
    return rank < endRank ? failing : null;
  }
}
