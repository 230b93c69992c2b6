package dev.heddle.stack;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;

/** What {@code heddle verify} checks of {@link EliminationBackoffStack}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, LOCK_FREE},
    fails = WAIT_FREE,
    operations = "push,pop",
    constructorArguments = "1, 1")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "when a push meets a pop",
    constructorArguments = "2, 1",
    scenarios = {
      "push(1); push(2) || pop() || push(3), peek(); pop(), pop(), pop()",
      "push(1), push(2); push(3) || pop() || pop(); pop(), pop()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "when rivals share a slot",
    constructorArguments = "1, 1",
    scenarios = "push(1); push(2), pop() || pop() || push(3); pop(), pop()")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "when a call waits for a partner",
    constructorArguments = "1, 2",
    scenarios = "push(1); push(2) || pop() || push(3); pop(), pop(), pop()")
final class EliminationBackoffStackClaims {
  private EliminationBackoffStackClaims() {}
}
