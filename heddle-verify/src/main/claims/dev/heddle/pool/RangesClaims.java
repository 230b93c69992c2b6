package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link Ranges}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ParallelPrograms.Sums.class)
final class RangesClaims {
  private RangesClaims() {}
}
