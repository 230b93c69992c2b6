package com.example.samples;

/** Tests of JUnit 4. */
@SuppressWarnings("all")
public class OldSamples {
  private int count;

  @org.junit.Before
  public void setUp() {
    count = 10;
  }

  @org.junit.Test(timeout = 100)
  public void racy() throws InterruptedException {
    JupiterSamples.twice(() -> count++);
    org.junit.Assert.assertEquals(12, count);
  }
}
