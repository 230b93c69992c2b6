package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.ChoicePoint;

/**
 * Gives each pending step a random priority, runs the highest, and draws anew for the steps that
 * conflict with it. A step that nothing conflicts with keeps its priority however many others run,
 * so the orders of conflicts are sampled far more evenly than by a random walk.
 *
 * <p>Yuan, Yang and Gu, "Partial Order Aware Concurrency Sampling", CAV 2018.
 */
final class PartialOrderSampler extends Sampler {
  private final Priorities priorities = new Priorities();
  private int lastShuffle;

  PartialOrderSampler(long seed) {
    super(seed);
  }

  @Override
  void prepare(int expectedSteps) {
    priorities.clear();
    lastShuffle = 0;
  }

  @Override
  boolean keepsRunning(ChoicePoint point, int thread) {
    return false;
  }

  @Override
  int select(ChoicePoint point, int[] ready, int count) {
    if (point.scheduledSteps() - lastShuffle >= patience && point.threadCount() <= patience) {
      priorities.clear();
      lastShuffle = point.scheduledSteps();
    }
    int picked = priorities.highest(ready, count, random);
    priorities.redraw(picked);
    for (int i = 0; i < count && !point.isSpinning(picked); i++) {
      if (ready[i] != picked && !point.isSpinning(ready[i]) && point.conflict(picked, ready[i])) {
        priorities.redraw(ready[i]);
      }
    }
    return picked;
  }
}
