package dev.heddle.counter;

import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.QUIESCENTLY_CONSISTENT;
import static dev.heddle.Property.STEP_PROPERTY;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link DiffractingTree}. */
@Guarantee(
    value = QUIESCENTLY_CONSISTENT,
    fails = LINEARIZABLE,
    operations = "getAndIncrement",
    constructorArguments = "2, 1, 1")
@Guarantee(
    value = WAIT_FREE,
    operations = "getAndIncrement",
    constructorArguments = "2, 1, 1",
    threads = 2)
@Guarantee(value = STEP_PROPERTY, operations = "traverse", constructorArguments = "4, 2, 1")
@Guarantee(
    value = STEP_PROPERTY,
    when = "without prisms",
    operations = "traverse",
    constructorArguments = "4, 0, 1")
final class DiffractingTreeClaims {
  private DiffractingTreeClaims() {}
}
