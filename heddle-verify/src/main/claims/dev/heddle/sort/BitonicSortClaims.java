package dev.heddle.sort;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link BitonicSort}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = SortPrograms.BitonicSortOnTwoThreads.class)
@Guarantee(
    value = NO_EXCEPTION,
    when = "on all inputs of zeros and ones",
    program = SortPrograms.BitonicSortsZerosAndOnes.class)
@Guarantee(
    fails = NO_EXCEPTION,
    when = "when equal keys must keep their order",
    program = SortPrograms.BitonicSortIsStable.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a comparator throws",
    program = SortPrograms.ComparatorThrows.class)
final class BitonicSortClaims {
  private BitonicSortClaims() {}
}
