package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link MapReduce}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ParallelPrograms.Counts.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ParallelPrograms.CountsInWaves.class,
    when = "for several waves and partitions")
final class MapReduceClaims {
  private MapReduceClaims() {}
}
