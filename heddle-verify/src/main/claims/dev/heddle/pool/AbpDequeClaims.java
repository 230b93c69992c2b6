package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link AbpDeque}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    roles = "push,pop || steal*",
    constructorArguments = "8")
@Guarantee(
    value = WAIT_FREE,
    constructorArguments = "2",
    scenarios = "push(1), pop() || trySteal()")
@Guarantee(
    fails = LINEARIZABLE,
    when = "with trySteal",
    roles = "push,pop || trySteal*",
    constructorArguments = "8")
@Guarantee(
    fails = NO_EXCEPTION,
    when = "if only thieves empty it",
    program = PoolPrograms.Overflows.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.SharesOutADeque.class,
    when = "when both ends empty it")
final class AbpDequeClaims {
  private AbpDequeClaims() {}
}
