package dev.heddle.universal;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link WaitFreeObject}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    wrapper = DialPrograms.WaitFree.class,
    specification = DialPrograms.Dial.class,
    threads = 2,
    operationsPerThread = 1)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "when calls run each other",
    wrapper = DialPrograms.WaitFree.class,
    specification = DialPrograms.Dial.class,
    scenarios = {
      "turn() || turn(), turn(); position()",
      "turn(), position() || turn(), turn()",
      "turn(), turn() || turn(), turn(); position()"
    })
@Guarantee(value = WAIT_FREE, wrapper = DialPrograms.WaitFree.class, scenarios = "turn() || turn()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = DialPrograms.AddsASlot.class,
    when = "when two calls add a slot")
final class WaitFreeObjectClaims {
  private WaitFreeObjectClaims() {}
}
