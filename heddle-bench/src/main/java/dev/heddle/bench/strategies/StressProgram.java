package dev.heddle.bench.strategies;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** A correct stress test, in which eight threads use a queue, a monitor and an atomic counter. */
final class StressProgram {
  private static final int THREADS = 8;

  private final Queue<Integer> queue = new ConcurrentLinkedQueue<>();
  private final AtomicInteger polled = new AtomicInteger();
  private int offered;

  /** Takes the number of calls for each thread. */
  public static void main(String[] arguments) throws InterruptedException {
    StressProgram program = new StressProgram();
    int calls = Integer.parseInt(arguments[0]);
    Thread[] threads = new Thread[THREADS];
    for (int index = 0; index < THREADS; index++) {
      threads[index] = new Thread(() -> program.work(calls));
      threads[index].start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    if (program.offered != program.polled.get()) {
      throw new AssertionError("an element is lost");
    }
  }

  private void work(int calls) {
    for (int call = 0; call < calls; call++) {
      queue.add(1);
      synchronized (this) {
        offered++;
      }
      polled.addAndGet(queue.remove());
    }
  }
}
