package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link StripedHashSet}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "2, 2")
@Guarantee(fails = LOCK_FREE, constructorArguments = "4, 2", operations = "add,remove")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = StripedHashSetClaims.Walk.class)
final class StripedHashSetClaims {
  private StripedHashSetClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new StripedHashSet<>(2, 1));
    }
  }
}
