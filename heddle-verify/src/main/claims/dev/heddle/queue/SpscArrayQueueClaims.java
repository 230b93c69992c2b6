package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import java.util.concurrent.ArrayBlockingQueue;

/** What {@code heddle verify} checks of {@link SpscArrayQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, WAIT_FREE},
    roles = "offer || poll,peek",
    failsWithoutRoles = LINEARIZABLE,
    specification = ArrayBlockingQueue.class)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with removal from the middle",
    scenarios = "offer(1), offer(2); offer(3), offer(4) || remove(2), poll(), poll()")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "for its size",
    scenarios = "offer(1), size(), offer(2) || isEmpty(), poll(), size()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = SpscArrayQueueClaims.Walk.class)
final class SpscArrayQueueClaims {
  private SpscArrayQueueClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      RingPrograms.walk(new SpscArrayQueue<>(4));
    }
  }
}
