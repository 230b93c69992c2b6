package dev.heddle.priority;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link QuickheapBlockingQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    operations = "offer(Object),poll(),take",
    constructorArguments = "1, null, 0",
    threads = 2,
    operationsPerThread = 1)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with a line of waiters, and timeouts",
    constructorArguments = "1, null, 0",
    scenarios = {"take() || take() || put(1)", "poll(1, SECONDS) || put(1); poll()"})
final class QuickheapBlockingQueueClaims {
  private QuickheapBlockingQueueClaims() {}
}
