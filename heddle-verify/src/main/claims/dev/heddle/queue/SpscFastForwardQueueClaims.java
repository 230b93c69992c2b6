package dev.heddle.queue;

import static dev.heddle.MemoryModel.SC;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import java.util.concurrent.ArrayBlockingQueue;

/** What {@code heddle verify} checks of {@link SpscFastForwardQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    onlyByHappensBefore = true,
    roles = "offer || poll,peek",
    failsWithoutRoles = LINEARIZABLE,
    specification = ArrayBlockingQueue.class)
@Guarantee(value = WAIT_FREE, roles = "offer || poll,peek")
@Guarantee(
    value = LINEARIZABLE,
    holdsUnder = SC,
    roles = "offer || poll,peek",
    specification = ArrayBlockingQueue.class)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    onlyByHappensBefore = true,
    when = "as the producer looks ahead",
    constructorArguments = "5",
    scenarios =
        "offer(1), offer(2), offer(3), offer(4); offer(5), offer(6), offer(7) || poll(), remove(3); poll(), poll(), size()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = SpscFastForwardQueueClaims.Walk.class)
final class SpscFastForwardQueueClaims {
  private SpscFastForwardQueueClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      RingPrograms.walk(new SpscFastForwardQueue<>(4));
    }
  }
}
