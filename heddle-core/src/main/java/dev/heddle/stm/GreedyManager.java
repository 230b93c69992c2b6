package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;

/**
 * As {@link PriorityManager}, but a rival that is itself waiting is aborted too, so that no chain
 * of waiters forms.
 */
@Guarantee(
    value = DEADLOCK_FREE,
    fails = {STARVATION_FREE, OBSTRUCTION_FREE},
    id = "greedy-manager",
    bookSection = "18.3.5")
public final class GreedyManager extends ContentionManager {
  /** Creates one. */
  public GreedyManager() {}

  @Override
  boolean needsStamps() {
    return true;
  }

  @Override
  boolean beats(Dstm.Attempt self, Dstm.Attempt rival, int waits) {
    return self.stamp < rival.stamp || rival.waiting;
  }

  @Override
  int await(Dstm.Attempt self, Dstm.Attempt rival, int waits) {
    self.waiting = true;
    Waiting.until(0, () -> !(Dstm.isActive(self) && Dstm.isActive(rival) && !rival.waiting));
    self.waiting = false;
    return 0;
  }
}
