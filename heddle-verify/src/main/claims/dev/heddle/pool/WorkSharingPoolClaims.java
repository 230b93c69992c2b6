package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link WorkSharingPool}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.ForksAndJoins.class,
    programArguments = "sharing")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.ShutsDownBesideASubmission.class,
    programArguments = "sharing",
    when = "when a shutdown races a submission")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.WakesForAFork.class,
    programArguments = "sharing",
    when = "when only a second worker can run a fork")
final class WorkSharingPoolClaims {
  private WorkSharingPoolClaims() {}
}
