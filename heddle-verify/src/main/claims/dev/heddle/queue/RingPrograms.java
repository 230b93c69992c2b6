package dev.heddle.queue;

import dev.heddle.textbook.internal.Together;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ThreadLocalRandom;

/** The programs that the guarantees of the queues in a ring name. */
final class RingPrograms {
  private RingPrograms() {}

  /**
   * An iterator keeps its place while a removal moves the elements up. It takes an empty ring of 4.
   */
  static void walk(Queue<Integer> queue) {
    queue.addAll(List.of(1, 2, 3));
    List<Integer> met = new ArrayList<>();
    Together.run(
        () -> {
          for (Iterator<Integer> each = queue.iterator(); each.hasNext(); ) {
            met.add(each.next());
            if (met.size() == 1) {
              queue.remove(3);
              queue.poll();
              each.remove();
            }
          }
        },
        () -> queue.add(4));
    assert met.equals(List.of(1, 2)) || met.equals(List.of(1, 2, 4))
        : "the wrong elements were met";
    assert List.copyOf(queue).equals(List.of(2, 4)) : "the wrong elements are left";
    queue.addAll(List.of(5, 6));
    Iterator<Integer> full = queue.iterator();
    for (int count = 0; count < 4; count++) {
      full.next();
    }
    assert !full.hasNext() : "the iterator goes round the ring again";
  }

  /** A consumer that is interrupted takes nothing, and leaves the wait to the next in line. */
  static final class InterruptedTake {
    private InterruptedTake() {}

    public static void main(String[] arguments) throws InterruptedException {
      BlockingQueue<Integer> queue = new RingBlockingQueue<>(2, 0);
      Thread impatient = new Thread(() -> takeUnlessInterrupted(queue));
      impatient.start();
      Together.run(
          queue::take,
          () -> {
            impatient.interrupt();
            impatient.join();
            queue.add(1);
          });
      assert queue.isEmpty() : "the element is still there";
    }

    private static void takeUnlessInterrupted(BlockingQueue<Integer> queue) {
      try {
        throw new AssertionError("an empty queue gave " + queue.take());
      } catch (InterruptedException e) {
        assert !Thread.currentThread().isInterrupted() : "the interrupt was thrown and kept too";
      }
    }
  }

  /** Draining, and an iterator's removal, each make room for a producer that waits. */
  static final class MakeRoom {
    private MakeRoom() {}

    public static void main(String[] arguments) {
      BlockingQueue<Integer> queue = new RingBlockingQueue<>(2, 0);
      queue.addAll(List.of(1, 2));
      List<Integer> taken = new ArrayList<>();
      boolean drains = ThreadLocalRandom.current().nextInt(2) == 0;
      Together.run(
          () -> {
            if (drains) {
              queue.drainTo(taken, 1);
            } else {
              queue.removeIf(element -> element == 2 && taken.add(element));
            }
          },
          () -> queue.put(3));
      assert taken.size() == 1 && queue.size() == 2 && queue.contains(3)
          : "the wrong elements are left";
    }
  }

  /** Of two consumers, however they take, only one gets each element. */
  static final class Rivals {
    private Rivals() {}

    public static void main(String[] arguments) {
      BlockingQueue<Integer> queue = new RingBlockingQueue<>(4, 0);
      queue.addAll(List.of(1, 2, 3));
      List<Integer> taken = new ArrayList<>();
      Together.run(() -> queue.drainTo(taken, 1), queue::poll);
      assert List.copyOf(queue).equals(List.of(3)) : "the wrong elements are left";
    }
  }
}
