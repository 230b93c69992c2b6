package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link ReentrantMutex}. */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    constructorArguments = "false, 0")
@Guarantee(
    value = {MUTUAL_EXCLUSION, STARVATION_FREE, FIRST_COME_FIRST_SERVED},
    when = "if fair",
    constructorArguments = "true, 0",
    threads = 2)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = LockPrograms.Signal.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = LockPrograms.CountsHolds.class,
    when = "when it is tried again")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a signalled waiter is to go first",
    program = LockPrograms.SignalFixesTheTurn.class,
    programArguments = "mutex")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a waiter has given up",
    program = LockPrograms.SignalSkipsALeaver.class)
final class ReentrantMutexClaims {
  private ReentrantMutexClaims() {}
}
