package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link DeadlockDetectingLock}. */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    constructorArguments = "\"a\", 0",
    threads = 2)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = LockPrograms.OppositeOrders.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = LockPrograms.NoFalseCycle.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = LockPrograms.CycleThroughCondition.class)
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    sections = LockPrograms.EVERY_WAY_IN,
    constructorArguments = "\"a\", 0",
    operationsPerThread = 1,
    threads = 2)
final class DeadlockDetectingLockClaims {
  private DeadlockDetectingLockClaims() {}
}
