package com.example.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tests for {@code heddle test} to judge. Their name keeps the build from running them. */
@SuppressWarnings("all")
public class JupiterSamples {
  private static final Logger LOG = LoggerFactory.getLogger(JupiterSamples.class);
  private static int setUps;

  private final AtomicInteger count = new AtomicInteger();

  interface Gateway {
    void charge();
  }

  @BeforeAll
  static void countSetUps() {
    assertEquals(1, ++setUps);
  }

  static void twice(Runnable body) throws InterruptedException {
    Thread other = new Thread(body);
    other.start();
    body.run();
    other.join();
  }

  @Test
  void atomic() throws InterruptedException {
    twice(count::incrementAndGet);
    assertEquals(2, count.get());
  }

  @Test
  void chargesOnce() throws InterruptedException {
    Gateway gateway = Mockito.mock(Gateway.class);
    twice(
        () -> {
          if (count.get() == 0) {
            LOG.info("charging <&\u001b>");
            count.set(1);
            gateway.charge();
          }
        });
    Mockito.verify(gateway).charge();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void parameterised(boolean isAtomic) throws InterruptedException {
    twice(isAtomic ? count::incrementAndGet : () -> count.set(count.get() + 1));
    assertEquals(2, count.get());
  }

  @Test
  void sleepsToWait() throws InterruptedException {
    new Thread(count::incrementAndGet).start();
    Naps.sleep(1);
    assertEquals(1, count.get());
  }

  @Test
  void leavesAPool(@TempDir Path folder) throws Exception {
    Executors.newFixedThreadPool(1).submit(() -> Files.createFile(folder.resolve("new"))).get();
  }

  @Test
  void hasNoThread() {
    assertEquals(0, count.get());
  }

  @Test
  @Disabled
  void disabled() {
    assertEquals(0, 1);
  }

  @Test
  void alwaysFails() throws InterruptedException {
    twice(count::incrementAndGet);
    assertEquals(3, count.get());
  }

  @Test
  void exits() {
    System.exit(4);
  }

  @Nested
  class Inner {
    @Test
    void atomic() throws InterruptedException {
      JupiterSamples.this.atomic();
    }
  }
}
