package dev.heddle.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.heddle.textbook.internal.Together;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** The programs that the queues' guarantees name, for what a scenario cannot say. */
final class QueuePrograms {
  private static final int INTERRUPTED = 0;

  private QueuePrograms() {}

  /** A consumer that is interrupted does not use up the wake-up of another. */
  static final class InterruptedTake {
    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
      BlockingQueue<Integer> queue = new TwoLockBlockingQueue<>(2, 0);
      Consumer impatient = new Consumer(queue);
      Consumer patient = new Consumer(queue);
      queue.put(1);
      impatient.thread.interrupt();
      int first = impatient.result.get();
      if (first != INTERRUPTED) {
        queue.put(2);
      }
      int second = patient.result.get();
      assert second == first + 1;
    }

    private InterruptedTake() {}
  }

  /** Draining wakes producers, and an iterator meets elements in order while they come and go. */
  static final class DrainAndIterate {
    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
      BlockingQueue<Integer> queue = new TwoLockBlockingQueue<>(2, 0);
      queue.addAll(List.of(1, 2));
      List<Integer> met = new ArrayList<>();
      FutureTask<Boolean> producer =
          new FutureTask<>(
              () -> {
                queue.put(3);
                return queue.removeIf(element -> met.add(element) && element == 3);
              });
      new Thread(producer).start();
      List<Integer> drained = new ArrayList<>();
      queue.drainTo(drained, 2);
      boolean removed = producer.get();
      assert removed && drained.equals(List.of(1, 2)) && queue.isEmpty();
      assert met.equals(List.of(3)) || met.equals(List.of(2, 3));
    }

    private DrainAndIterate() {}
  }

  /** A consumer that is already waiting is served before one that comes later. */
  static final class ServedInOrder {
    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
      SynchronousDualQueue<Integer> queue = new SynchronousDualQueue<>(0);
      Consumer early = new Consumer(queue);
      while (!queue.hasWaitingConsumer()) {
        Thread.onSpinWait();
      }
      Consumer late = new Consumer(queue);
      queue.put(1);
      queue.put(2);
      List<Integer> received = List.of(early.result.get(), late.result.get());
      assert received.equals(List.of(1, 2));
    }

    private ServedInOrder() {}
  }

  /** An interrupted consumer either gets the element or leaves it with the producer. */
  static final class InterruptedHandOver {
    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
      BlockingQueue<Integer> queue = new SynchronousDualQueue<>(0);
      Consumer consumer = new Consumer(queue);
      consumer.thread.interrupt();
      boolean handed = queue.offer(1);
      int received = consumer.result.get();
      assert received == (handed ? 1 : INTERRUPTED);
    }

    private InterruptedHandOver() {}
  }

  /** A thread that takes one element. */
  private static final class Consumer {
    final FutureTask<Integer> result;
    final Thread thread;

    Consumer(BlockingQueue<Integer> queue) {
      result = new FutureTask<>(() -> take(queue));
      thread = new Thread(result);
      thread.start();
    }

    private static int take(BlockingQueue<Integer> queue) {
      try {
        return queue.take();
      } catch (InterruptedException e) {
        return INTERRUPTED;
      }
    }
  }

  /** Neither a producer nor a consumer that gave up counts as a waiting consumer. */
  static final class DrainProducers {
    private DrainProducers() {}

    public static void main(String[] arguments) throws Exception {
      SynchronousDualQueue<Integer> queue = new SynchronousDualQueue<>(0);
      queue.poll(1, NANOSECONDS);
      List<Integer> drained = new ArrayList<>();
      Together.run(
          () -> queue.put(1),
          () -> {
            assert !queue.hasWaitingConsumer() : "a consumer was made up";
            if (queue.drainTo(drained, 2) == 0) {
              drained.add(queue.take());
            }
          });
      assert drained.equals(List.of(1)) : "the element was not handed over once";
    }
  }

  static final class IteratorAmongRemovedLinks {
    private IteratorAmongRemovedLinks() {}

    public static void main(String[] arguments) {
      Queue<Integer> queue = new TwoLockBlockingQueue<>(6, 0);
      queue.addAll(List.of(0, 1, 2, 3, 4, 5));
      Together.run(
          () -> queue.removeIf(element -> element == 4),
          () -> {
            queue.remove(2);
            queue.remove(3);
          });
      assert List.copyOf(queue).equals(List.of(0, 1, 5)) : "the wrong elements are left";
      // An iterator skips a removed link that is still in the chain, but a poll does not.
      for (Integer expected : List.of(0, 1, 5)) {
        Integer polled = queue.poll();
        assert expected.equals(polled) : "a removed link is left";
      }
    }
  }
}
