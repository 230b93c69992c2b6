package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;

/**
 * Lets a wait in a model use up its thread's permit to park, as the real class does if it parks.
 */
final class Permits {
  // A model cannot tell whether the real wait would have parked, so it takes the permit whenever
  // there is one. If a thread is then left in park, the real classes decide whether that can be.

  private static final Transition LOOK = Transition.of("").whenSet(Signals.PERMIT);
  private static final Transition TAKE = LOOK.clearing(Signals.PERMIT);

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Choices choices;
  private final Cells cells;

  Permits(ExecutionStatus status, ThreadTable threads, Choices choices, Cells cells) {
    this.status = status;
    this.threads = threads;
    this.choices = choices;
    this.cells = cells;
  }

  /** Precedes a wait, and its look at the interrupt flag, which no step may part from it. */
  void beforeWait(Cell cell, long nanos) {
    Shortcut model = cell.model;
    if (model == null || nanos <= 0) {
      return;
    }
    ControlledThread self = threads.current;
    self.waitedInModels.add(model);
    if (status.takes(Shortcut.KEPT_PERMITS)
        || !threads.concurrent
        || status.trials.isAnyRunning()) {
      return;
    }
    // A permit that stays looks like a spurious wake-up, so it needs a choice only without those.
    boolean takes =
        status.conditions().spurious()
            || (cells.succeeds(self.signals, LOOK, 0) && choices.choose(Fork.FREE, 2) == 1);
    if (takes && cells.succeeds(self.signals, TAKE, 0)) {
      self.lostPermitIn = model;
    }
  }

  /** Precedes a park of the subject's own, with no timeout to speak of. */
  void beforePark() {
    for (Shortcut model : threads.current.waitedInModels) {
      // Where threads call for ever, no ending shows that one of them was left behind.
      status.doWithout(status.workload().isEndless() ? model : Shortcut.KEPT_PERMITS);
    }
  }

  /**
   * Follows an execution, and gives way to the real classes if it may have hung for want of a
   * permit.
   */
  void review() {
    for (int index = 0;
        index < threads.count()
            && (status.ending() == Ending.BLOCKED || status.ending() == Ending.SPINNING);
        index++) {
      ControlledThread thread = threads.get(index);
      if (thread.lostPermitIn != null
          && thread.state == ControlledThread.State.PENDING
          && Signals.PARK.equals(thread.pending().transition)) {
        status.rejectLater(new Shortcut.Unfit(thread.lostPermitIn));
      }
    }
  }
}
