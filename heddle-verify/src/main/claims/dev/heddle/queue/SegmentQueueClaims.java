package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.CollectionPrograms;
import dev.heddle.textbook.internal.Together;
import java.util.Queue;

/** What {@code heddle verify} checks of {@link SegmentQueue}. */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "2")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    operations = "offer,poll",
    constructorArguments = "1",
    threads = 2)
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    when = "with removal from the middle",
    constructorArguments = "1",
    scenarios = {
      "offer(1), offer(2); remove(1) || poll() || peek(); poll(), poll()",
      "offer(1), offer(2); remove(2) || remove(2) || offer(3); poll(), poll(), poll()",
      "offer(1), offer(2), offer(3), remove(2); remove(3), remove(5) || offer(4), poll(); poll(), poll()",
      "offer(1), offer(2), offer(3); contains(4), contains(2) || remove(3), offer(5); poll(), poll(), poll()"
    })
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while an iterator walks it",
    program = SegmentQueueClaims.Walk.class)
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "while its hints lag",
    program = SegmentQueueClaims.LaggingHints.class)
final class SegmentQueueClaims {
  private SegmentQueueClaims() {}

  static final class Walk {
    private Walk() {}

    public static void main(String[] arguments) {
      CollectionPrograms.walk(new SegmentQueue<>(2));
    }
  }

  static final class LaggingHints {
    private LaggingHints() {}

    public static void main(String[] arguments) {
      Queue<Integer> queue = new SegmentQueue<>();
      for (int slot = 0;
          slot < SegmentQueue.HINTS;
          slot++) { // To reach a segment that is longer than that.
        queue.add(0);
        queue.remove();
      }
      queue.add(1);
      int[] taken = new int[2];
      Together.run(
          2,
          thread -> {
            queue.add(2 + thread);
            taken[thread] = queue.remove();
          });
      assert Math.min(taken[0], taken[1]) == 1
              && taken[0] + taken[1] + queue.remove() == 6
              && queue.isEmpty()
          : "an element was lost or overtaken";
    }
  }
}
