package dev.heddle.universal;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link LockFreeObject}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, LOCK_FREE},
    fails = WAIT_FREE,
    wrapper = DialPrograms.LockFree.class,
    specification = DialPrograms.Dial.class)
final class LockFreeObjectClaims {
  private LockFreeObjectClaims() {}
}
