package dev.heddle.textbook.monitor;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.Semaphore;

/**
 * A countdown latch that can be reset. A waiter watches the number of times that it has opened. If
 * it watched the count, a reset could close the latch again before a slow waiter had looked.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ReusableLatch.WatchingOpenings.class,
    id = "reusable-latch",
    bookSection = "exercise 99")
@Guarantee(
    fails = DEADLOCK_FREE,
    when = "if waiters watch the count",
    program = ReusableLatch.WatchingCount.class)
public final class ReusableLatch {
  private final int initial;
  private int count;
  private long openings;

  /** Creates a latch that opens after this many calls of {@link #countDown}. */
  public ReusableLatch(int count) {
    this.initial = Arguments.atLeast(1, count, "count");
    this.count = count;
  }

  /** Takes one from the count, unless it is zero. */
  public synchronized void countDown() {
    if (count > 0 && --count == 0) {
      openings++;
      notifyAll();
    }
  }

  /** Restores the first count. */
  public synchronized void reset() {
    count = initial;
  }

  /** Waits until the count is zero, if only for a moment. */
  public synchronized void await() throws InterruptedException {
    for (long seen = openings; count > 0 && openings == seen; ) {
      wait();
    }
  }

  private synchronized void awaitZero() throws InterruptedException {
    while (count > 0) {
      wait();
    }
  }

  private void openAndResetDuring(Together.Task wait) {
    Semaphore waiting = new Semaphore(0);
    Together.run(
        () -> {
          synchronized (this) { // So that nobody counts down until this thread waits.
            waiting.release();
            wait.run();
            assert openings == 1 : "passed a closed latch";
          }
        },
        () -> {
          waiting.acquire();
          countDown();
          reset();
        });
  }

  static final class WatchingOpenings {
    private WatchingOpenings() {}

    public static void main(String[] arguments) {
      ReusableLatch latch = new ReusableLatch(1);
      latch.openAndResetDuring(latch::await);
    }
  }

  static final class WatchingCount {
    private WatchingCount() {}

    public static void main(String[] arguments) {
      ReusableLatch latch = new ReusableLatch(1);
      latch.openAndResetDuring(latch::awaitZero);
    }
  }
}
