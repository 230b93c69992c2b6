package dev.heddle.check.internal.search;

import dev.heddle.check.internal.runtime.Machine;
import dev.heddle.check.internal.runtime.Scheduler;
import java.util.SplittableRandom;

/**
 * Runs random schedules, without end. It proves nothing, but finds bugs in programs too large for a
 * depth-first search to get back to their first steps.
 */
public final class Sampler implements Explorer {
  private static final int MOST_STEPS_PER_TURN = 256;

  private final SplittableRandom seeds;
  private long executionSeed;
  private SplittableRandom random = new SplittableRandom(0);
  private int meanTurn;

  public Sampler(long seed) {
    seeds = new SplittableRandom(seed);
    executionSeed = seeds.nextLong();
  }

  @Override
  public void begin() {
    random = new SplittableRandom(executionSeed);
    meanTurn =
        MOST_STEPS_PER_TURN >> random.nextInt(Integer.numberOfTrailingZeros(MOST_STEPS_PER_TURN));
  }

  @Override
  public int schedule(Scheduler scheduler) {
    if (scheduler.isEnabled(scheduler.lastScheduled()) && random.nextInt(meanTurn) != 0) {
      return scheduler.lastScheduled();
    }
    long candidates = scheduler.enabled() | scheduler.staleSpinners();
    if (candidates == 0) {
      return IDLE;
    }
    for (int skip = random.nextInt(Long.bitCount(candidates)); skip > 0; skip--) {
      candidates &= candidates - 1;
    }
    return Long.numberOfTrailingZeros(candidates);
  }

  @Override
  public int choose(int thread, int options) {
    return random.nextInt(options);
  }

  @Override
  public boolean advance(Machine machine, HappensBefore order) {
    executionSeed = seeds.nextLong();
    return true;
  }
}
