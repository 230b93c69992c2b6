package dev.heddle.navigable;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ThreadLocalRandom;

/** What {@code heddle verify} checks of {@link BTreeSet}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 3",
    scenarios = {
      "add(2), add(4), add(6); add(1), contains(3) || add(3), contains(1); toString()",
      "add(2), add(4), add(6); add(8) || remove(6), add(5); toString()",
      "add(2), add(4), add(6), add(8); remove(2) || add(7), contains(2); toString()",
      "add(2), add(4), add(6), add(8); remove(8) || add(3), contains(8); toString()",
      "add(2), add(4), add(6), add(8); remove(4) || remove(6) || contains(8); toString()",
      "add(2), add(4), add(6), add(8); pollFirst() || add(1), pollFirst(); toString()",
      "add(2), add(4), add(6), add(8), add(9);"
          + " remove(6), add(7) || add(6), contains(7); toString()",
      "add(2), add(4), add(6), add(8), add(1), add(9); add(3) || add(7); toString()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "for nearest elements in another leaf",
    constructorArguments = "null, 3",
    scenarios = {
      "add(2), add(4), add(6), add(8), add(9); higher(4) || remove(6), add(7)",
      "add(2), add(4), add(6), add(8), add(9), add(5);"
          + " ceiling(5) || remove(6), remove(5), add(5), add(6)",
      "add(2), add(4), add(6), add(8), add(9); floor(7), lower(6) || add(5), remove(6)",
      "add(2), add(4), add(6), add(8); first(), last(), higher(8) || remove(2), add(9)"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "while it gains and loses a third level",
    constructorArguments = "null, 3",
    scenarios = {
      "add(1), add(2), add(3), add(4), add(5), add(6), add(7);"
          + " add(8) || remove(1), contains(7); toString()",
      "add(1), add(2), add(3), add(4), add(5), add(6), add(7), add(8);"
          + " remove(5) || remove(2), higher(4); toString()",
      "add(1), add(2), add(3), add(4), add(5), add(6), add(7), add(8), add(9);"
          + " remove(7) || add(0), ceiling(7); toString()",
      "add(1), add(2), add(3), add(4), add(5), add(6), add(7), add(8), add(9), add(10);"
          + " remove(5) || remove(9), add(5); toString()"
    })
@Guarantee(
    value = WAIT_FREE,
    methods = "contains",
    constructorArguments = "null, 3",
    scenarios = "add(1), add(2), add(3); contains(3) || add(4), remove(4)")
@Guarantee(
    value = LOCK_FREE,
    methods = "higher",
    constructorArguments = "null, 3",
    scenarios = "add(1), add(2), add(3); higher(2) || add(4), remove(4)")
@Guarantee(
    fails = LOCK_FREE,
    when = "for writers",
    constructorArguments = "null, 3",
    scenarios = "add(1), add(2), add(3); add(4) || add(5)")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = BTreeSetClaims.Walk.class)
final class BTreeSetClaims {
  private BTreeSetClaims() {}

  /** Leaves merge and split under an iterator, which starts at the first key or in the middle. */
  static final class Walk {
    private Walk() {}

    @SuppressWarnings("ModifyCollectionInEnhancedForLoop") // That is the test.
    public static void main(String[] arguments) {
      NavigableSet<Integer> set = new BTreeSet<>(null, 3);
      assert !set.iterator().hasNext() : "a new set has elements";
      set.addAll(List.of(2, 4, 6, 8));
      NavigableSet<Integer> view =
          ThreadLocalRandom.current().nextBoolean() ? set : set.tailSet(1, true);
      List<Integer> met = new ArrayList<>();
      Together.run(
          () -> view.forEach(met::add),
          () -> {
            set.remove(6);
            set.add(3);
          });
      met.remove((Integer) 3);
      met.remove((Integer) 6);
      assert met.equals(List.of(2, 4, 8)) : "a lasting element was not met once, in order";
      met.clear();
      for (int element : set) {
        met.add(element);
        set.add(1);
        set.remove(8);
      }
      assert met.equals(List.of(2, 3, 4)) : "a walk met what its own thread had removed";
      set.remove(1);
      met.clear();
      for (int element : set) {
        met.add(element);
        set.remove(3);
      }
      assert met.equals(List.of(2, 4)) : "a walk met what its own thread had removed";
    }
  }
}
