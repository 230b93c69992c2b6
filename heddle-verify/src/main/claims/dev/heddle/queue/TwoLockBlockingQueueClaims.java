package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;
import dev.heddle.textbook.internal.Together;

/** What {@code heddle verify} checks of {@link TwoLockBlockingQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    operations = "offer(Object),poll(),peek,size",
    constructorArguments = "2, 0")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    fails = {LOCK_FREE, STARVATION_FREE},
    when = "waiting at both ends",
    operations = "put,take",
    constructorArguments = "1, 0")
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with several waiters, and timeouts",
    constructorArguments = "2, 0",
    scenarios = {
      "take() || take() || put(1), put(2)",
      "put(1), put(2); put(3) || put(4) || take(), take()",
      "poll(1, MILLISECONDS) || take() || put(1), put(2)",
      "put(1), put(2); offer(3, 1, MILLISECONDS) || put(4) || take(), take(); size()"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "for lookups, and removal from the middle",
    constructorArguments = "2, 0",
    scenarios = {
      "put(1), put(2); put(3) || remove(2) || poll(); poll(), poll()",
      "put(1); remove(1) || remove(1) || offer(2); poll(), poll()",
      "put(1); contains(2), contains(1) || poll(), offer(2)",
      "put(1), put(2); put(3) || clear() || poll(); poll(), size()",
      "put(1), put(2); size() || poll(), offer(3), poll()",
      "put(1); isEmpty(), remainingCapacity() || poll(), offer(2), offer(3)"
    })
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "spinning before it parks",
    constructorArguments = "1, 1",
    scenarios = {"put(1), put(2) || take(), take()", "put(1) || poll(1, MILLISECONDS); poll()"})
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when a waiter is interrupted",
    program = QueuePrograms.InterruptedTake.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "draining and iterating",
    program = QueuePrograms.DrainAndIterate.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = TwoLockBlockingQueueClaims.Walk.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "when the links around an iterator go",
    program = QueuePrograms.IteratorAmongRemovedLinks.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = TwoLockBlockingQueueClaims.Serializes.class,
    when = "while it is serialized")
final class TwoLockBlockingQueueClaims {
  private TwoLockBlockingQueueClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new TwoLockBlockingQueue<>(4, 0));
    }
  }

  /** The serial form of a full queue fits its capacity, though an element is being replaced. */
  static final class Serializes {
    private Serializes() {}

    public static void main(String[] arguments) {
      TwoLockBlockingQueue<Integer> queue = new TwoLockBlockingQueue<>(1, 0);
      queue.add(1);
      Together.run(
          () -> {
            var form = (TwoLockBlockingQueue.SerialForm<?>) queue.writeReplace();
            assert form.elements().size() <= form.capacity() : "it could not be read back";
          },
          () -> queue.put(queue.take() + 1));
    }
  }
}
