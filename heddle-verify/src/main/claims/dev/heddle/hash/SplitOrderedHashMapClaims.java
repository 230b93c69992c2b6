package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link SplitOrderedHashMap}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "1, 1, 1",
    scenarios = {
      "put(1, 1) || put(1, 2) || get(1); get(1), size()",
      "put(1, 1); put(1, 2), get(1) || remove(1), putIfAbsent(1, 3); get(1), size()",
      "put(1, 1); put(2, 2), get(1) || put(3, 3); get(1), get(2), get(3), size()",
      "put(1, 1), put(2, 2); put(3, 3) || remove(2) || get(1); get(1), get(2), get(3), size()",
      "put(1, 1), put(2, 2); get(1) || put(3, 3) || put(4, 4); get(1), get(3), get(4)",
      "put(Aa, 1); put(BB, 2), get(Aa) || remove(Aa), put(BB, 3); get(Aa), get(BB), size()",
      "merge(1, 2, f) || merge(1, 1, f) || compute(1, f); get(1)",
      "computeIfAbsent(1, f) || putIfAbsent(1, 4), computeIfPresent(1, f); get(1)",
      "put(1, 1); replace(1, 1, 2) || remove(1, 1) || replace(1, 3); get(1), size()"
    })
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "1, 1, 1",
    scenarios = {
      "put(1, 1), remove(1) || put(1, 1), remove(1)",
      "put(1, 1), remove(1) || put(2, 1), get(1), remove(2)",
      "merge(1, 1, f) || merge(1, 1, f)"
    })
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "through its views",
    program = SplitOrderedHashMapClaims.Views.class)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "in a large table",
    constructorArguments = "128, 1, 2",
    scenarios = {
      "put(1, 1), put(1, 2), put(5, 1) || put(3, 3); get(1), get(3), get(5), size()",
      "put(3, 3) || put(1, 1) || put(2, 2); get(1), get(2), get(3)"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "as colliding keys go into a tree",
    constructorArguments = "16, 1, 1",
    scenarios = {
      CollectionPrograms.EIGHT_COLLISIONS
          + "; put(BBAaAaAa, 2) || put(BBAaAaAa, 3), get(AaAaAaAa); get(BBAaAaAa), size()",
      CollectionPrograms.EIGHT_COLLISIONS
          + "; put(BBAaAaAa, 2) || remove(AaBBBBBB), put(AaBBBBBB, 3); get(AaBBBBBB), size()",
      CollectionPrograms.EIGHT_COLLISIONS
          + ", put(BBAaAaAa, 1); remove(BBAaAaAa) || put(BBBBBBBB, 2) || get(BBAaAaAa); get(BBBBBBBB), size()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "while it gains counters",
    constructorArguments = "4, 1, 2",
    scenarios = "put(1, 1), remove(1) || put(2, 2); size()")
final class SplitOrderedHashMapClaims {
  private SplitOrderedHashMapClaims() {}

  static final class Views {
    private Views() {}

    public static void main(String[] arguments) {
      CollectionPrograms.removeThroughAView(new SplitOrderedHashMap<>(2, 1));
    }
  }
}
