package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link SplitOrderedHashSet}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "1, 1",
    threads = 2,
    operationsPerThread = 1)
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "1, 1",
    scenarios = "add(1), remove(1) || add(1), contains(1), remove(1)")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = SplitOrderedHashSetClaims.Walk.class)
final class SplitOrderedHashSetClaims {
  private SplitOrderedHashSetClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new SplitOrderedHashSet<>(2, 1));
    }
  }
}
