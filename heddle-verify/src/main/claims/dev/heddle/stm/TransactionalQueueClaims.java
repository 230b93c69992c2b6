package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link TransactionalQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    wrapper = StmPrograms.Stores.class,
    scenarios = {
      "give(1) || transfer(); count()",
      "give(1); transfer() || count()",
      "give(1); give(2) || transfer(); count()"
    })
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.Walks.class,
    programArguments = "queue",
    when = "when an iterator races a removal")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.Drains.class,
    when = "when a drain races a removal")
final class TransactionalQueueClaims {
  private TransactionalQueueClaims() {}
}
