package com.example;

import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import dev.heddle.junit.Interleaved;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class PaymentsTest {
  private final Payments.Gateway gateway = mock(Payments.Gateway.class);
  private final Payments payments = new Payments(gateway);

  /** An ordinary test, which the Maven goal and the Gradle task run under many schedules. */
  @Test
  void retryIsNotChargedAgain() {
    CompletableFuture<Void> retry = CompletableFuture.runAsync(() -> payments.pay("o1"));
    payments.pay("o1");
    retry.join();
    verify(gateway).charge("o1");
  }

  /** With the annotation, any way of running the test does so. */
  @Test
  @Interleaved
  void doubleClickIsChargedOnce() throws InterruptedException {
    Thread click = new Thread(() -> payments.pay("o1"));
    click.start();
    payments.pay("o1");
    click.join();
    verify(gateway).charge("o1");
  }
}
