package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link MichaelScottQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, LOCK_FREE},
    fails = {WAIT_FREE, STARVATION_FREE})
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with removal from the middle",
    scenarios = {
      "offer(1), offer(2); remove(1) || poll() || peek(); poll(), poll()",
      "offer(1), offer(2); remove(2) || remove(2) || offer(3); poll(), poll(), poll()",
      "offer(1), offer(2), offer(3), remove(2); remove(3), offer(4) || poll(), poll(); poll()",
      "offer(1), remove(1); remove(2) || offer(2), offer(3); poll(), poll()"
    })
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = MichaelScottQueueClaims.Walk.class)
final class MichaelScottQueueClaims {
  private MichaelScottQueueClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new MichaelScottQueue<>());
    }
  }
}
