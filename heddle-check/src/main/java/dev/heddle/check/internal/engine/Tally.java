package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.judge.Finding;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What all workers have covered so far, and their reasons to doubt. */
final class Tally {
  /** After this many hopeless cases, the rest are not worth their time. */
  private static final int MOST_HOPELESS = 6;

  final LongAdder executions = new LongAdder();
  final LongAdder cases = new LongAdder();
  volatile boolean usedSeed;
  volatile boolean couldBeDisturbed;
  private @Nullable String doubt;
  private long doubtRank = Long.MAX_VALUE;
  private int hopeless;

  /** Notes a doubt. The one of the lowest rank is reported, whichever worker was quicker. */
  synchronized void doubt(long rank, Finding.Doubt reason) {
    if (rank < doubtRank) {
      doubt = reason.reason();
      doubtRank = rank;
    }
    hopeless += reason.hopeless() ? 1 : 0;
  }

  synchronized @Nullable String doubt() {
    return doubt;
  }

  synchronized boolean isHopeless() {
    return hopeless >= MOST_HOPELESS;
  }
}
