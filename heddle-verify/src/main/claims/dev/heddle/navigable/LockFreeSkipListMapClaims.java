package dev.heddle.navigable;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link LockFreeSkipListMap}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 2",
    scenarios = {
      "put(1, 1) || put(1, 2) || get(1); get(1), size()",
      "put(1, 1); put(1, 2), get(1) || remove(1), putIfAbsent(1, 3); get(1), size()",
      "put(1, 1), put(2, 2); remove(1), get(2) || remove(2), put(3, 3); get(2), get(3), size()",
      "merge(1, 2, f) || merge(1, 1, f), compute(1, f); get(1)",
      "computeIfAbsent(1, f) || putIfAbsent(1, 4), computeIfPresent(1, f); get(1)",
      "put(1, 1); replace(1, 1, 2) || remove(1, 1) || replace(1, 3); get(1), size()",
      "put(1, 1); pollLastEntry() || put(1, 2) || pollFirstEntry(); get(1), size()"
    })
@Guarantee(
    fails = LINEARIZABLE,
    when = "for a nearest entry's value",
    constructorArguments = "null, 1",
    scenarios = "put(2, 1); firstEntry() || put(1, 2), put(2, 3)")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "null, 1",
    scenarios = {
      "put(1, 1), pollFirstEntry() || put(2, 1), pollLastEntry()",
      "merge(1, 1, f) || merge(1, 1, f)"
    })
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "through its views",
    program = LockFreeSkipListMapClaims.Views.class)
final class LockFreeSkipListMapClaims {
  private LockFreeSkipListMapClaims() {}

  static final class Views {
    private Views() {}

    public static void main(String[] arguments) {
      CollectionPrograms.removeThroughAView(new LockFreeSkipListMap<>(null, 1));
    }
  }
}
