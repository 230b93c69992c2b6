package dev.heddle.priority;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;

/** What {@code heddle verify} checks of {@link QuickheapPriorityQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 0",
    threads = 2,
    operationsPerThread = 1)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "while it grows, and for calls on the whole heap",
    constructorArguments = "null, 0",
    scenarios = {
      "offer(2); poll(), peek() || offer(1), poll(); poll(), size()",
      "offer(2), offer(3), offer(4), offer(5); offer(1) || poll(), offer(6); toString()",
      "offer(1), offer(2), offer(3); remove(2), size() || poll(), contains(3); toString()",
      "offer(2); clear(), size() || offer(1), toString(); poll()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "for a waiter that spins",
    constructorArguments = "null, 1",
    scenarios = "offer(1) || offer(2); poll(), poll()")
@Guarantee(
    fails = STARVATION_FREE,
    constructorArguments = "null, 0",
    scenarios = "peek() || peek()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = QuickheapPriorityQueueClaims.Walk.class)
final class QuickheapPriorityQueueClaims {
  private QuickheapPriorityQueueClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new QuickheapPriorityQueue<>(null, 0));
    }
  }
}
