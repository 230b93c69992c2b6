package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link Stm}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.EitherBranchWakes.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.EitherBranchWakes.class,
    programArguments = "dstm")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.GivesUp.class,
    when = "when a wait is interrupted")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.TimesOut.class,
    when = "when a wait times out")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.KeepsAnInterrupt.class,
    when = "when a wait outlasts an interrupt")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.RetriesWithoutReading.class,
    when = "when a retry has read nothing")
final class StmClaims {
  private StmClaims() {}
}
