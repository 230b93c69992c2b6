package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link TicketLock}. */
@Guarantee({MUTUAL_EXCLUSION, DEADLOCK_FREE, STARVATION_FREE, FIRST_COME_FIRST_SERVED})
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    sections = LockPrograms.EVERY_WAY_IN,
    operationsPerThread = 1,
    threads = 2)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "as isLocked sees it",
    scenarios = "lock(), unlock(), lock(), unlock() || lock(), isLocked(), unlock(); isLocked()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a signalled waiter is to go first",
    program = LockPrograms.SignalFixesTheTurn.class,
    programArguments = "ticket")
final class TicketLockClaims {
  private TicketLockClaims() {}
}
