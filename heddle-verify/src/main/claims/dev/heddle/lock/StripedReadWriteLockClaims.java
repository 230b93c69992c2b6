package dev.heddle.lock;

import static dev.heddle.MemoryModel.SC;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link StripedReadWriteLock}. */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    holdsUnder = SC,
    constructorArguments = "false, 2, 0")
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    constructorArguments = "false, 2, 0",
    threads = 2)
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    when = "if fair",
    constructorArguments = "true, 1, 0",
    threads = 2)
@Guarantee(
    value = {MUTUAL_EXCLUSION, STARVATION_FREE},
    when = "if fair",
    holdsUnder = SC,
    constructorArguments = "true, 1, 0",
    threads = 2)
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE, NO_EXCEPTION},
    sections =
        "writeLock.tryLock/unlock, writeLock.tryLock(1,SECONDS)/unlock, readLock.lock/unlock*",
    constructorArguments = "false, 1, 0",
    operationsPerThread = 1,
    threads = 2)
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE, NO_EXCEPTION},
    sections =
        "writeLock.lock/unlock, readLock.tryLock/unlock*, readLock.tryLock(1,SECONDS)/unlock*",
    constructorArguments = "false, 1, 0",
    operationsPerThread = 1,
    threads = 2)
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    when = "spinning before it parks",
    constructorArguments = "false, 1, 1",
    operationsPerThread = 1,
    threads = 2)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = LockPrograms.Downgrade.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a reader asks to write",
    program = LockPrograms.ReaderCannotWrite.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when readers share a stripe",
    program = LockPrograms.TwoGuests.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a signalled waiter is to go first",
    program = LockPrograms.SignalFixesTheTurn.class,
    programArguments = "write")
final class StripedReadWriteLockClaims {
  private StripedReadWriteLockClaims() {}
}
