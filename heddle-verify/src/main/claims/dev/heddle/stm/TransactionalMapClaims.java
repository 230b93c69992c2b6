package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link TransactionalMap}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    wrapper = StmPrograms.Stores.class,
    scenarios = {"put(1, 1) || put(1, 2); get(1)", "put(1, 1); put(2, 2) || get(1); get(2)"})
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.Collides.class,
    when = "when keys collide")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.RemovesThroughAView.class,
    when = "when a view races a put")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = StmPrograms.StopsGrowing.class,
    when = "when the table cannot grow")
final class TransactionalMapClaims {
  private TransactionalMapClaims() {}
}
