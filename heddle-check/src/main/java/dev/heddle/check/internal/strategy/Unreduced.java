package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.ThreadSet;

/** Runs every schedule that has at most so many switches between threads, forced or not. */
public final class Unreduced implements Strategy {
  private final int maxSwitches;
  private final ChoiceTree tree = new ChoiceTree();
  private int last;
  private int switches;

  public Unreduced(int maxSwitches) {
    this.maxSwitches = maxSwitches;
  }

  @Override
  public void begin() {
    tree.rewind();
    last = ThreadSet.NONE;
    switches = 0;
  }

  @Override
  public int pick(ChoicePoint point) {
    ThreadSet enabled = point.enabled();
    if (enabled.isEmpty()) {
      return IDLE;
    } else if (last != ThreadSet.NONE && switches >= maxSwitches) {
      return enabled.contains(last) ? last : PRUNE;
    }
    int thread = tree.next(enabled, Math.max(last, 0));
    switches += last != ThreadSet.NONE && thread != last ? 1 : 0;
    last = thread;
    return thread;
  }

  @Override
  public int choose(int thread, int options) {
    return tree.next(options);
  }

  @Override
  public boolean next(Execution finished) {
    return tree.backtrack();
  }
}
