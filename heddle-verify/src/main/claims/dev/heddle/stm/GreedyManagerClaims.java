package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.OPACITY;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link GreedyManager}. */
@Guarantee(
    value = DEADLOCK_FREE,
    fails = {STARVATION_FREE, OBSTRUCTION_FREE},
    wrapper = StmPrograms.Rewriter.class,
    constructorArguments = "\"greedy\", 1",
    scenarios = "rewrite() || rewrite()")
@Guarantee(
    value = OPACITY,
    wrapper = StmPrograms.Cells.class,
    constructorArguments = "\"greedy\", 1",
    scenarios = "read(0), write(0) || write(0)")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ContentionPrograms.AbortEndsAWait.class,
    programArguments = "greedy",
    when = "when a waiter is aborted")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ContentionPrograms.NoChainOfWaiters.class,
    when = "when the rival waits too")
final class GreedyManagerClaims {
  private GreedyManagerClaims() {}
}
