package dev.heddle.snapshot;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link WaitFreeSnapshot}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "2, 0",
    scenarios = {
      "update(0, 1), update(1, 1) || scan(); scan(), get(1)",
      "update(0, 1), update(0, 2) || update(1, 1), scan(); scan()",
      "update(0, 1), update(0, 0), update(1, 1), update(1, 0), update(0, 1) || scan(), get(0)",
      "update(0, 1), update(0, 2) || update(1, 1) || scan(); scan()"
    })
@Guarantee(
    value = WAIT_FREE,
    constructorArguments = "2, 0",
    scenarios = {"update(0, 1), update(1, 1) || scan()", "update(0, 1) || update(1, 1)"})
final class WaitFreeSnapshotClaims {
  private WaitFreeSnapshotClaims() {}
}
