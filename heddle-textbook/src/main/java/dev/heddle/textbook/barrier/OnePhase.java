package dev.heddle.textbook.barrier;

import dev.heddle.textbook.internal.Together;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Takes three threads through a barrier that can be used only once. */
final class OnePhase {
  static final int THREADS = 3;

  private OnePhase() {}

  static void run(IntConsumer await) {
    AtomicInteger arrived = new AtomicInteger();
    Together.run(
        THREADS,
        thread -> {
          arrived.incrementAndGet();
          await.accept(thread);
          assert arrived.get() == THREADS : "left before all had arrived";
        });
  }
}
