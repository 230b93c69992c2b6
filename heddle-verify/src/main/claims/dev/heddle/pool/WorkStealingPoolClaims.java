package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link WorkStealingPool}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.ForksAndJoins.class,
    programArguments = "stealing")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.ShutsDownBesideASubmission.class,
    programArguments = "stealing",
    when = "when a shutdown races a submission")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.WakesForAFork.class,
    programArguments = "stealing",
    when = "when only a second worker can run a fork")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.StealsFromEither.class,
    when = "when a thief has two deques to try")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TaskPrograms.EndsOnce.class,
    when = "when a task is run twice or cancelled")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TaskPrograms.WakesEveryWaiter.class,
    when = "when two threads join a task")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TaskPrograms.ReportsItsOutcome.class,
    when = "when a task fails or a wait ends early")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TaskPrograms.JoinsASubmission.class,
    when = "when the only worker joins a submission")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TaskPrograms.StopsAFork.class,
    when = "when a fork follows a stop")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TaskPrograms.JoinsAcrossThreads.class,
    when = "when a worker joins what another thread runs")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = WorkerPrograms.SleepsInAJoin.class,
    when = "when a joining worker has nothing to do")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = WorkerPrograms.WakesAJoiner.class,
    when = "when only a joining worker can run a fork")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = WorkerPrograms.InterruptsOnlyForAStop.class,
    when = "when a worker is interrupted")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TaskPrograms.GetsASubmission.class,
    when = "when the only worker waits for a future")
final class WorkStealingPoolClaims {
  private WorkStealingPoolClaims() {}
}
