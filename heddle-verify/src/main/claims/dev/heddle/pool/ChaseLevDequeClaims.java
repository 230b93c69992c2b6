package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link ChaseLevDeque}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    roles = "push,pop || steal*",
    constructorArguments = "1")
@Guarantee(
    value = WAIT_FREE,
    constructorArguments = "1",
    scenarios = "push(1), pop() || trySteal()")
@Guarantee(
    fails = LINEARIZABLE,
    when = "with trySteal",
    roles = "push,pop || trySteal*",
    constructorArguments = "1")
final class ChaseLevDequeClaims {
  private ChaseLevDequeClaims() {}
}
