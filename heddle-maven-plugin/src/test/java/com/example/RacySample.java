package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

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
