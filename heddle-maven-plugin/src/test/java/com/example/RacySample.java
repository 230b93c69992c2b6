package com.example;

import org.junit.jupiter.api.Test;
import static org.junit.jupiter.api.Assertions.assertEquals;

/** A test that {@code TestMojoTest} runs. Its name keeps the build from running it. */
public class RacySample {
  private int count;

  @Test
  void counts() throws InterruptedException {
    Thread other = new Thread(() -> count++);
    other.start();
    count++;
    other.join();
    assertEquals(2, count);
  }
}
