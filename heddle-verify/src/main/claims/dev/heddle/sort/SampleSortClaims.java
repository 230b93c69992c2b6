package dev.heddle.sort;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link SampleSort}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = SortPrograms.SampleSortIsStable.class)
final class SampleSortClaims {
  private SampleSortClaims() {}
}
