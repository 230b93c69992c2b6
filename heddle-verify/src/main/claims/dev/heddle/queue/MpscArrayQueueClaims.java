package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;

/** What {@code heddle verify} checks of {@link MpscArrayQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    roles = "offer* || poll,peek",
    failsWithoutRoles = LINEARIZABLE,
    specification = ArrayBlockingQueue.class)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "as two producers fill it",
    constructorArguments = "2",
    specification = ArrayBlockingQueue.class,
    scenarios = {
      "offer(1), offer(2) || offer(3), offer(4) || poll(), poll(); poll(), poll()",
      "offer(1), offer(2); offer(3) || offer(4), size() || poll(), remove(2); poll(), poll()"
    })
@Guarantee(
    value = LOCK_FREE,
    methods = "offer",
    constructorArguments = "1",
    scenarios = "offer(1) || offer(1) || poll()")
@Guarantee(fails = LOCK_FREE, methods = "poll", scenarios = "offer(1) || poll()")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "in batches",
    program = MpscArrayQueueClaims.Batches.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = MpscArrayQueueClaims.Walk.class)
final class MpscArrayQueueClaims {
  private MpscArrayQueueClaims() {}

  /** A batch goes in whole or cut short, with nothing inside it, while a drain makes room. */
  static final class Batches {
    private Batches() {}

    public static void main(String[] arguments) {
      MpscArrayQueue<Integer> queue = new MpscArrayQueue<>(2);
      List<Integer> batch = List.of(1, 2);
      List<Integer> taken = new ArrayList<>();
      int[] added = new int[2];
      queue.add(0);
      Together.run(
          () -> queue.drain(taken::add),
          () -> added[0] = queue.fill(batch),
          () -> added[1] = queue.offer(3) ? 1 : 0);
      queue.drain(taken::add);
      assert taken.size() == 1 + added[0] + added[1] : "an element was lost or repeated";
      assert Collections.indexOfSubList(taken, batch.subList(0, added[0])) >= 0
          : "the batch was torn";
    }
  }

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      RingPrograms.walk(new MpscArrayQueue<>(4));
    }
  }
}
