package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link EventLoop}. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = PoolPrograms.HandlesInTurn.class)
@Guarantee(
    fails = DEADLOCK_FREE,
    when = "if a handler blocks",
    program = PoolPrograms.HandlesInTurn.class,
    programArguments = "blocking")
@Guarantee(
    fails = NO_EXCEPTION,
    when = "across handlers",
    program = PoolPrograms.HandlesInTurn.class,
    programArguments = "split")
final class EventLoopClaims {
  private EventLoopClaims() {}
}
