package com.example.samples;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests that spoil the JVM which runs them. */
@SuppressWarnings("all")
public class UnrulySamples {
  @Test
  void fillsTheHeap() {
    List<long[]> kept = new ArrayList<>();
    while (true) {
      kept.add(new long[1 << 20]);
    }
  }

  @Test
  void hangs() {
    while (true) {}
  }

  @Test
  void works() throws InterruptedException {
    JupiterSamples.twice(() -> {});
  }
}
