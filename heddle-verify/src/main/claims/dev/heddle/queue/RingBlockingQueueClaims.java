package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link RingBlockingQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    operations = "offer(Object),poll()",
    constructorArguments = "2, 0",
    threads = 2)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "waiting at both ends, with timeouts",
    constructorArguments = "1, 0",
    scenarios = {
      "put(1), put(2) || take(), take()",
      "put(1); offer(2, 1, MILLISECONDS) || poll(); poll()",
      "put(1); offer(2, 1, SECONDS) || poll(); poll()",
      "poll(1, MILLISECONDS) || poll(1, MILLISECONDS) || offer(1); poll()",
      "offer(1, 1, SECONDS) || offer(2, 1, SECONDS); poll()",
      "poll(1, SECONDS) || poll(1, SECONDS)",
      "poll(1, SECONDS) || put(1); poll()",
      "put(1); put(2) || take(), offer(3), take(); poll()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "spinning before it parks",
    constructorArguments = "1, 1",
    scenarios = {"put(1), put(2) || take(), take()", "put(1) || poll(1, MILLISECONDS); poll()"})
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "for lookups, and removal from the middle",
    constructorArguments = "2, 0",
    scenarios = {
      "put(1), put(2); put(3) || remove(2); poll(), poll()",
      "put(1), put(2); remove(2) || poll(); poll()",
      "put(1); contains(2), peek() || poll(), offer(2)",
      "put(1); size() || poll(), offer(2)",
      "put(1), put(2); clear() || poll(); poll()",
      "put(1), put(2); clear() || put(3); poll()",
      "put(1), put(2); size(), remainingCapacity() || poll(), offer(3), poll()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with a line of waiters",
    constructorArguments = "2, 0",
    scenarios = "take() || take() || put(1)")
@Guarantee(
    fails = LOCK_FREE,
    operations = "offer(Object),poll()",
    constructorArguments = "1, 0",
    threads = 2)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a waiter is interrupted",
    program = RingPrograms.InterruptedTake.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "making room in bulk",
    program = RingPrograms.MakeRoom.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "draining beside a poll",
    program = RingPrograms.Rivals.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = RingBlockingQueueClaims.Walk.class)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "if fair",
    constructorArguments = "1, true, 0",
    scenarios = {"put(1), put(2) || take(), take()", "put(1) || poll(1, MILLISECONDS); poll()"})
final class RingBlockingQueueClaims {
  private RingBlockingQueueClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new RingBlockingQueue<>(4, 0));
    }
  }
}
