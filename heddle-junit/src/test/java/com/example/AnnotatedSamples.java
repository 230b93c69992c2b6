package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.junit.Interleaved;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Tests that {@code InterleavedTest} runs. Their name keeps the build from running them. */
public class AnnotatedSamples {
  private final AtomicInteger count = new AtomicInteger();

  private void countTwice(Runnable increment) throws InterruptedException {
    Thread other = new Thread(increment);
    other.start();
    increment.run();
    other.join();
    assertEquals(2, count.get());
  }

  @Test
  @Interleaved(seconds = 120)
  void atomic() throws InterruptedException {
    countTwice(count::incrementAndGet);
  }

  @Test
  @Interleaved(seconds = 120)
  void racy() throws InterruptedException {
    countTwice(() -> count.set(count.get() + 1));
  }
}
