package dev.heddle.counter;

import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.QUIESCENTLY_CONSISTENT;
import static dev.heddle.Property.STEP_PROPERTY;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link PeriodicNetwork}. */
@Guarantee(
    value = {QUIESCENTLY_CONSISTENT, WAIT_FREE},
    fails = LINEARIZABLE,
    operations = "getAndIncrement",
    constructorArguments = "2")
@Guarantee(value = STEP_PROPERTY, operations = "traverse", constructorArguments = "4")
@Guarantee(
    value = QUIESCENTLY_CONSISTENT,
    when = "with several layers",
    operations = "getAndIncrement",
    constructorArguments = "4")
final class PeriodicNetworkClaims {
  private PeriodicNetworkClaims() {}
}
