package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link Matrices}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ParallelPrograms.Multiplies.class)
final class MatricesClaims {
  private MatricesClaims() {}
}
