package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Step;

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

  /** The steps of the threads that the last selection passed over, and their highest priority. */
  private final Step[] rivals = new Step[MOST_CANDIDATES];

  private int rivalCount;
  private int highestRival;

  /** Whether a step since then may have enabled another thread. */
  private boolean mayHaveWoken;

  PartialOrderSampler(long seed) {
    super(seed);
  }

  @Override
  void prepare(int expectedSteps) {
    priorities.clear();
    lastShuffle = 0;
    mayHaveWoken = true;
  }

  // A short cut for the usual case, in which select would pick this thread and change nothing else.
  @Override
  boolean keepsRunning(ChoicePoint point, int thread) {
    if (mayHaveWoken || isShuffleDue(point) || priorities.of(thread, random) < highestRival) {
      return false;
    }
    Step step = point.pending(thread);
    for (int i = 0; i < rivalCount; i++) {
      if (step.mayMeet(rivals[i])) {
        return false;
      }
    }
    priorities.redraw(thread);
    mayHaveWoken = step.action == Action.TRANSITION;
    return true;
  }

  @Override
  int select(ChoicePoint point, int[] ready, int count) {
    if (isShuffleDue(point)) {
      priorities.clear();
      lastShuffle = point.scheduledSteps();
    }
    int picked = priorities.highest(ready, count, random);
    priorities.redraw(picked);
    boolean hasStep = !point.isSpinning(picked);
    mayHaveWoken = !hasStep || point.pending(picked).action == Action.TRANSITION;
    rivalCount = 0;
    highestRival = 0;
    for (int i = 0; i < count; i++) {
      int rival = ready[i];
      if (rival != picked) {
        if (!point.isSpinning(rival)) {
          rivals[rivalCount++] = point.pending(rival);
          if (hasStep && point.conflict(picked, rival)) {
            priorities.redraw(rival);
          }
        }
        highestRival = Math.max(highestRival, priorities.of(rival, random));
      }
    }
    return picked;
  }

  /** A step of a very low priority would otherwise wait too long for a thread that never stops. */
  private boolean isShuffleDue(ChoicePoint point) {
    return point.scheduledSteps() - lastShuffle >= Math.max(patience, point.threadCount());
  }
}
