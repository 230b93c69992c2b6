package dev.heddle.stack;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link TreiberStack}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, LOCK_FREE},
    fails = {WAIT_FREE, STARVATION_FREE},
    operations = "push,pop,peek")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with removal from the middle",
    scenarios = {
      "push(1), push(2); remove(2) || pop() || peek(); pop(), pop()",
      "push(1); pop() || push(2), contains(1); pop(), pop()",
      "push(1), push(2); remove(2) || remove(2) || push(3); pop(), pop(), pop()",
      "push(1), push(2), push(3), remove(2); remove(1) || pop(), pop(); pop()"
    })
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = TreiberStackClaims.Walk.class)
final class TreiberStackClaims {
  private TreiberStackClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new TreiberStack<>());
    }
  }
}
