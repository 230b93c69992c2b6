package dev.heddle.agent.internal.runtime;

import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.ThreadSet;

/**
 * The schedule that an idle machine would most likely give: a thread runs until it blocks or has
 * had a long turn, and no wait ends early.
 */
public final class OrdinaryOrder implements Strategy {
  private static final int LONGEST_TURN = 1_000;

  private int turn;

  @Override
  public void begin() {
    turn = 0;
  }

  @Override
  public int pick(ChoicePoint point) {
    int last = point.lastScheduled();
    if (point.isEnabled(last) && ++turn < LONGEST_TURN) {
      return last;
    }
    turn = 0;
    ThreadSet enabled = point.enabled();
    int later = enabled.next(last + 1);
    return later == ThreadSet.NONE ? enabled.next(0) : later;
  }

  @Override
  public int choose(int thread, int options) {
    return 0;
  }
}
