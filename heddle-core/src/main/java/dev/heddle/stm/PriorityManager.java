package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;

/**
 * The transaction that first began earlier aborts the other, which waits. So the oldest is never
 * aborted, though it can lose the CAS on a reference to one newcomer after another. A stalled
 * transaction holds up the younger ones.
 */
@Guarantee(
    value = DEADLOCK_FREE,
    fails = {STARVATION_FREE, OBSTRUCTION_FREE},
    id = "priority-manager",
    bookSection = "18.3.5")
public final class PriorityManager extends ContentionManager {
  /** Creates one. */
  public PriorityManager() {}

  @Override
  boolean needsStamps() {
    return true;
  }

  @Override
  boolean beats(Dstm.Attempt self, Dstm.Attempt rival, int waits) {
    return self.stamp < rival.stamp;
  }

  @Override
  int await(Dstm.Attempt self, Dstm.Attempt rival, int waits) {
    Waiting.until(0, () -> !(Dstm.isActive(self) && Dstm.isActive(rival)));
    return 0;
  }
}
