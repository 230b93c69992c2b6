package dev.heddle.navigable;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;
import dev.heddle.textbook.internal.Together;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ThreadLocalRandom;

/** What {@code heddle verify} checks of {@link LockFreeSkipListSet}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 2",
    threads = 2,
    operationsPerThread = 1)
@Guarantee(
    value = LINEARIZABLE,
    when = "for nearest elements, and when one call finishes another's removal",
    constructorArguments = "null, 2",
    scenarios = {
      "add(1), add(2); remove(1), add(1) || ceiling(1), first(); size()",
      "add(1), add(2); remove(2), add(3) || floor(2), last(); size()",
      "add(2); add(1), remove(2) || higher(1), lower(3); size()",
      "add(1), add(2); pollFirst() || pollFirst(), pollLast(); size()",
      "add(1), contains(2) || remove(1), add(2); contains(1), contains(2), size()"
    })
@Guarantee(
    fails = LINEARIZABLE,
    when = "for a poll beside an insertion at that end",
    constructorArguments = "null, 1",
    scenarios = "add(2); pollFirst() || add(1), contains(2)")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "null, 2",
    scenarios = "add(1), remove(1) || add(1), remove(1)")
@Guarantee(
    value = WAIT_FREE,
    methods = "contains",
    constructorArguments = "null, 2",
    roles = "contains || add,remove")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = LockFreeSkipListSetClaims.Walk.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "in a range, and backwards",
    program = LockFreeSkipListSetClaims.Ranges.class)
@Guarantee(
    value = LINEARIZABLE,
    when = "while it gains levels",
    constructorArguments = "null, 3",
    scenarios = "add(1) || add(2), add(3); contains(1), contains(2), contains(3)")
final class LockFreeSkipListSetClaims {
  private LockFreeSkipListSetClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new LockFreeSkipListSet<>(null, 1));
    }
  }

  static final class Ranges {
    private Ranges() {}

    public static void main(String[] arguments) {
      NavigableSet<Integer> set = new LockFreeSkipListSet<>(null, 1);
      set.addAll(List.of(1, 3, 4, 6));
      NavigableSet<Integer> middle = set.subSet(2, false, 5, true);
      Together.run(
          () -> {
            List<Integer> met =
                new ArrayList<>(
                    ThreadLocalRandom.current().nextBoolean() ? middle : middle.descendingSet());
            met.remove((Integer) 3);
            assert met.equals(List.of(4)) : "a walk left its range, or missed an element";
          },
          () -> {
            set.add(2);
            middle.remove(3);
          });
      assert !middle.isEmpty()
              && !middle.contains(1)
              && !middle.remove(6)
              && set.tailSet(7).isEmpty()
              && set.tailSet(6).size() == 1
          : "a range has the wrong elements";
    }
  }
}
