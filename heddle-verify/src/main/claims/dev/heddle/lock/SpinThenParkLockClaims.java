package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link SpinThenParkLock}. */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    constructorArguments = "0")
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    sections = LockPrograms.EVERY_WAY_IN,
    constructorArguments = "1",
    operationsPerThread = 1,
    threads = 2)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = LockPrograms.InterruptedSleeper.class)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "as isLocked sees it",
    constructorArguments = "0",
    scenarios = "lock(), unlock(), lock(), unlock() || lock(), isLocked(), unlock(); isLocked()")
final class SpinThenParkLockClaims {
  private SpinThenParkLockClaims() {}
}
