package dev.heddle.priority;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link SkipListPriorityQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 1")
@Guarantee(
    value = LINEARIZABLE,
    when = "on several levels, with equal elements, and for removals from the middle",
    constructorArguments = "null, 2",
    scenarios = {
      "offer(2); poll(), peek() || offer(1), poll(); poll(), size()",
      "offer(1); offer(1), poll() || offer(1); poll(), poll(), poll()",
      "offer(1), offer(2); remove(2) || poll(), poll(); poll(), size()",
      "offer(1), offer(1); remove(1) || remove(1), offer(2); poll(), poll()"
    })
@Guarantee(
    fails = LINEARIZABLE,
    when = "for contains",
    constructorArguments = "null, 1",
    scenarios = "offer(2); poll() || offer(1), contains(2)")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "null, 1",
    scenarios = "offer(1), poll() || offer(2), peek(), poll()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = SkipListPriorityQueueClaims.Walk.class)
final class SkipListPriorityQueueClaims {
  private SkipListPriorityQueueClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new SkipListPriorityQueue<>(null, 1));
    }
  }
}
