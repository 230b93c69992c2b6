package dev.heddle.list;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link LazyListSet}. */
@Guarantee({LINEARIZABLE, DEADLOCK_FREE})
@Guarantee(
    value = LINEARIZABLE,
    when = "with colliding hash codes, and neighbouring removals",
    scenarios = {
      "add(Aa); add(BB) || add(BB) || remove(Aa); contains(Aa), remove(BB), contains(BB)",
      "add(Aa), add(BB); remove(Aa), add(Aa) || remove(BB), contains(Aa); contains(Aa), size()",
      "add(1), add(2); remove(1) || remove(2) || add(3); add(2), contains(3), size()"
    })
@Guarantee(
    fails = {STARVATION_FREE, LOCK_FREE},
    operations = "add,remove")
@Guarantee(value = WAIT_FREE, methods = "contains", threads = 2)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = LazyListSetClaims.Walk.class)
final class LazyListSetClaims {
  private LazyListSetClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new LazyListSet<>());
    }
  }
}
