package dev.heddle.navigable;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link BTreeMap}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 3",
    scenarios = {
      "put(1, 1) || put(1, 2) || get(1); get(1), size()",
      "put(1, 1); put(1, 2), get(1) || remove(1), putIfAbsent(1, 3); get(1), size()",
      "merge(1, 2, f) || merge(1, 1, f), compute(1, f); get(1)",
      "put(1, 1); replace(1, 1, 2) || remove(1, 1) || replace(1, 3); get(1), size()",
      "put(2, 1); firstEntry(), pollFirstEntry() || put(1, 2), put(2, 3); firstEntry(), size()",
      "put(1, 1); pollFirstEntry() || pollFirstEntry(), lastEntry(); size()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "while its root splits",
    constructorArguments = "null, 3",
    scenarios =
        "put(1, 1), put(2, 1), put(3, 1); put(4, 1) || put(3, 2), get(4); get(3), lastEntry()")
@Guarantee(
    value = LINEARIZABLE,
    when = "for a nearest entry in the next leaf",
    constructorArguments = "null, 3",
    scenarios =
        "put(2, 1), put(4, 1), put(6, 1), put(8, 1); higherEntry(4) || put(5, 1), put(6, 2)")
@Guarantee(
    fails = LINEARIZABLE,
    when = "for a poll beside an insertion at the upper end",
    constructorArguments = "null, 3",
    scenarios = "put(1, 1); pollLastEntry() || put(2, 1), get(1)")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "through its views",
    program = BTreeMapClaims.Views.class)
final class BTreeMapClaims {
  private BTreeMapClaims() {}

  static final class Views {
    private Views() {}

    public static void main(String[] arguments) {
      CollectionPrograms.removeThroughAView(new BTreeMap<>(null, 3));
    }
  }
}
