package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link SharedQueues}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    fails = LOCK_FREE,
    program = PoolPrograms.BalancesBothWays.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.AddsBesideABalance.class,
    when = "when an addition races a balance")
final class SharedQueuesClaims {
  private SharedQueuesClaims() {}
}
