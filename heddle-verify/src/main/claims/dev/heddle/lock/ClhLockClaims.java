package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link ClhLock}. */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE, STARVATION_FREE, FIRST_COME_FIRST_SERVED},
    constructorArguments = "0")
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    sections = LockPrograms.EVERY_WAY_IN,
    constructorArguments = "1",
    operationsPerThread = 1,
    threads = 2)
@Guarantee(value = WAIT_FREE, methods = "unlock", constructorArguments = "0", threads = 2)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "as isLocked sees it",
    constructorArguments = "0",
    scenarios = "lock(), unlock(), lock(), unlock() || lock(), isLocked(), unlock(); isLocked()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a waiter is interrupted",
    program = LockPrograms.InterruptKept.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a signalled waiter is to go first",
    program = LockPrograms.SignalFixesTheTurn.class,
    programArguments = "clh")
final class ClhLockClaims {
  private ClhLockClaims() {}
}
