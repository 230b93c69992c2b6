package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.ChoicePoint;
import java.util.Arrays;

/**
 * Probabilistic concurrency testing: the thread of the highest random priority runs, and at a few
 * random steps the running thread drops below all others. So one thread can be held up for as long
 * as the rest can go on, which a random walk almost never does.
 *
 * <p>Burckhardt, Kothari, Musuvathi and Nagarakatte, "A Randomized Scheduler with Probabilistic
 * Guarantees of Finding Bugs", ASPLOS 2010.
 */
final class Pct extends Sampler {
  private static final int MOST_CHANGE_POINTS = 4;

  private final Priorities priorities = new Priorities();
  private int[] changePoints = {};
  private int changes;
  private int lastChange;

  /** Whether the last step could have let another thread go on, as a read cannot. */
  private boolean mayHaveWoken;

  Pct(long seed) {
    super(seed);
  }

  @Override
  void prepare(int expectedSteps) {
    priorities.clear();
    changePoints = new int[1 + random.nextInt(MOST_CHANGE_POINTS)];
    Arrays.setAll(changePoints, index -> random.nextInt(expectedSteps));
    Arrays.sort(changePoints);
    changes = 0;
    lastChange = 0;
    mayHaveWoken = true;
  }

  @Override
  boolean keepsRunning(ChoicePoint point, int thread) {
    boolean keeps = !mayHaveWoken && !isChangeDue(point);
    mayHaveWoken = point.pending(thread).action != Action.READ;
    return keeps;
  }

  @Override
  int select(ChoicePoint point, int[] ready, int count) {
    if (isChangeDue(point)) {
      priorities.demote(point.lastScheduled());
      lastChange = point.scheduledSteps();
      changes += changes < changePoints.length && changePoints[changes] <= lastChange ? 1 : 0;
    }
    int picked = priorities.highest(ready, count, random);
    mayHaveWoken = !point.isEnabled(picked) || point.pending(picked).action != Action.READ;
    return picked;
  }

  // The published algorithm is unfair. A thread that works until another stops it needs changes
  // that never run out.
  private boolean isChangeDue(ChoicePoint point) {
    int step = point.scheduledSteps();
    return (changes < changePoints.length && changePoints[changes] <= step)
        || step - lastChange >= patience;
  }
}
