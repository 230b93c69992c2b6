package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link StripedHashMap}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "4, 2, false",
    operations = "put,get,remove(Object)")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "across a resize, and for conditional updates",
    constructorArguments = "2, 2, false",
    scenarios = {
      "put(1, 1); put(3, 2) || put(2, 3) || get(1); get(1), get(2), get(3), size()",
      "put(1, 1); put(3, 2), get(1) || put(1, 3), remove(3); get(1), get(3), size()",
      "put(1, 1); put(3, 2), put(5, 3) || put(2, 4), put(4, 5); get(2), get(4), get(5), size()",
      "put(1, 1); merge(3, 1, f) || merge(1, 2, f) || merge(1, 1, f); get(1), get(3)",
      "computeIfAbsent(1, f) || putIfAbsent(1, 4) || compute(1, f); get(1)",
      "put(1, 1); replace(1, 1, 2) || remove(1, 1) || replace(1, 3); get(1)",
      "put(1, 1); computeIfPresent(1, f) || remove(1), putIfAbsent(1, 3); get(1)"
    })
@Guarantee(
    fails = LOCK_FREE,
    constructorArguments = "4, 2, false",
    operations = "put,remove(Object)")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "through its views",
    program = StripedHashMapClaims.Views.class)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "in a chain of several keys",
    constructorArguments = "4, 2, false",
    scenarios = {
      "put(1, 1), put(5, 2); remove(1) || remove(5), get(1) || put(9, 3); get(1), get(5), get(9), size()",
      "put(Aa, 1); put(BB, 2), get(Aa) || remove(Aa), put(BB, 3); get(Aa), get(BB), size()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "as colliding keys go into a tree",
    constructorArguments = "16, 1, false",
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
    when = "while it gains locks",
    constructorArguments = "4, 2, true",
    scenarios = {
      "put(1, 1) || put(2, 2) || put(1, 3); get(1), get(2), size()",
      "merge(1, 1, f) || merge(1, 2, f), put(2, 2); get(1), get(2), size()"
    })
final class StripedHashMapClaims {
  private StripedHashMapClaims() {}

  static final class Views {
    private Views() {}

    public static void main(String[] arguments) {
      CollectionPrograms.removeThroughAView(new StripedHashMap<>(4, 1));
    }
  }
}
