package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.ThreadSet;

/**
 * Runs every schedule with no preemption, then every one with one, and so on up to a bound. A
 * preemption is a switch away from a thread that could go on; one that blocks, spins, sleeps or
 * ends gives up its core for nothing. Most bugs need very few.
 *
 * <p>Musuvathi and Qadeer, "Iterative Context Bounding for Systematic Testing of Multithreaded
 * Programs", PLDI 2007.
 */
public final class PreemptionBounded implements Strategy {
  // It has no partial-order reduction, which would drop a schedule for an equivalent one that may
  // have more preemptions than the bound allows.

  private final int most;
  private final ChoiceTree tree = new ChoiceTree();
  private int bound;
  private boolean boundMattered;
  private int preemptions;
  private int stage;

  public PreemptionBounded(int most) {
    this.most = most;
  }

  @Override
  public void begin() {
    tree.rewind();
    preemptions = 0;
    stage = -1;
  }

  @Override
  public int pick(ChoicePoint point) {
    int last = point.lastScheduled();
    boolean isRunning =
        stage == point.stage() && point.isEnabled(last) && !point.pending(last).isWaiting();
    stage = point.stage();
    ThreadSet ready = point.ready();
    if (ready.isEmpty()) {
      return IDLE;
    } else if (isRunning && preemptions == bound) {
      boundMattered |= ready.size() > 1;
      return last;
    }
    // A thread that sleeps in a loop comes last, or the first execution would never end.
    int later = ready.next(last + 1);
    int thread =
        tree.next(ready, isRunning ? last : later == ThreadSet.NONE ? ready.next(0) : later);
    preemptions += isRunning && thread != last ? 1 : 0;
    return thread;
  }

  @Override
  public int choose(int thread, int options) {
    return tree.next(options);
  }

  @Override
  public boolean followedItsPlan() {
    return tree.isAtEnd();
  }

  /** One with fewer preemptions was counted under an earlier bound. */
  @Override
  public boolean ownsExecution() {
    return preemptions == bound;
  }

  @Override
  public boolean next(Execution finished) {
    if (tree.backtrack()) {
      return true;
    }
    boolean goesOn = boundMattered && bound < most;
    boundMattered = false;
    bound++;
    return goesOn;
  }
}
