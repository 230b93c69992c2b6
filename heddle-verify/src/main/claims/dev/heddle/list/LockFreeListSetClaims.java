package dev.heddle.list;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link LockFreeListSet}. */
@Guarantee({LINEARIZABLE, DEADLOCK_FREE})
@Guarantee(
    value = LINEARIZABLE,
    when = "with colliding hash codes, and when one call finishes another's removal",
    scenarios = {
      "add(2); add(3) || add(3) || remove(2); contains(2), remove(3), contains(3)",
      "add(2), add(3); remove(2), add(2) || remove(3), contains(2); contains(2), contains(3)",
      "add(1), add(4); remove(1) || remove(4) || add(6); contains(4), contains(6), size()",
      "add(1); remove(1) || add(2) || add(4); contains(2), contains(4), size()"
    })
@Guarantee(value = LOCK_FREE, fails = WAIT_FREE, operations = "add,remove", threads = 2)
@Guarantee(value = WAIT_FREE, methods = "contains", roles = "contains || add,remove")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = LockFreeListSetClaims.Walk.class)
final class LockFreeListSetClaims {
  private LockFreeListSetClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new LockFreeListSet<>());
    }
  }
}
