package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import java.util.concurrent.SynchronousQueue;

/** What {@code heddle verify} checks of {@link SynchronousDualQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    fails = WAIT_FREE,
    operations = "put,take",
    constructorArguments = "0",
    specification = SynchronousQueue.class)
@Guarantee(
    value = LOCK_FREE,
    methods = "offer,poll",
    operations = "put,take,offer(Object),poll()",
    constructorArguments = "0")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with calls that give up",
    constructorArguments = "0",
    specification = SynchronousQueue.class,
    scenarios = {
      "put(1) || poll() || poll()",
      "take() || offer(1) || offer(2)",
      "offer(1, 1, SECONDS) || poll(1, SECONDS)",
      "poll(1, SECONDS) || take() || put(1)",
      "poll(1, SECONDS) || poll(1, SECONDS); offer(1)",
      "offer(1, 1, MILLISECONDS), take() || put(2)"
    })
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "serving waiters in order",
    program = QueuePrograms.ServedInOrder.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a waiter is interrupted",
    program = QueuePrograms.InterruptedHandOver.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when it is drained",
    program = QueuePrograms.DrainProducers.class)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "when a server stalls",
    constructorArguments = "0",
    specification = SynchronousQueue.class,
    scenarios =
        "put(1) || take(), poll(1, NANOSECONDS), offer(2, 1, NANOSECONDS); poll(1, NANOSECONDS)")
@Guarantee(
    value = LOCK_FREE,
    when = "in joining and leaving the line",
    constructorArguments = "0",
    scenarios = "poll(1, SECONDS) || poll(1, SECONDS)")
final class SynchronousDualQueueClaims {
  private SynchronousDualQueueClaims() {}
}
