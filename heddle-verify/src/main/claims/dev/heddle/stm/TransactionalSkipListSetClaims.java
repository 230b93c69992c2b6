package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link TransactionalSkipListSet}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    wrapper = StmPrograms.Stores.class,
    draws = 1,
    scenarios = {
      "add(1) || add(1); contains(1)",
      "add(1); remove(1) || add(2); contains(1), contains(2)"
    })
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.Walks.class,
    programArguments = "set",
    draws = 1,
    when = "when an iterator races a removal")
final class TransactionalSkipListSetClaims {
  private TransactionalSkipListSetClaims() {}
}
