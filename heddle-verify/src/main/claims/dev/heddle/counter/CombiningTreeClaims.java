package dev.heddle.counter;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link CombiningTree}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    fails = LOCK_FREE,
    constructorArguments = "2")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "combining on two levels",
    constructorArguments = "3",
    scenarios = "getAndIncrement() || getAndIncrement() || getAndIncrement(); getAndIncrement()")
final class CombiningTreeClaims {
  private CombiningTreeClaims() {}
}
