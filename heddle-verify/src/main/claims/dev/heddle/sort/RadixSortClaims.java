package dev.heddle.sort;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link RadixSort}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = SortPrograms.RadixSortOnTwoThreads.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "if a bucket is dealt again",
    program = SortPrograms.RadixSortOfSkewedKeys.class)
final class RadixSortClaims {
  private RadixSortClaims() {}
}
