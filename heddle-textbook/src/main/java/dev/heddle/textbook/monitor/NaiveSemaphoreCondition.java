package dev.heddle.textbook.monitor;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Broken: all waiters share one semaphore. It remembers a signal that nobody waited for, and lets a
 * later waiter take the signal meant for an earlier one. Nor does a waiter get the mutex back.
 */
@Guarantee(
    fails = NO_EXCEPTION,
    when = "after a signal with no waiter",
    program = NaiveSemaphoreCondition.Remembered.class,
    id = "naive-semaphore-condition")
@Guarantee(
    fails = DEADLOCK_FREE,
    when = "if a later waiter comes",
    program = NaiveSemaphoreCondition.Stolen.class)
public final class NaiveSemaphoreCondition {
  private final Semaphore mutex;
  private final Semaphore signals = new Semaphore(0);

  /** Creates a condition of {@code mutex}, a semaphore of one permit that callers must hold. */
  public NaiveSemaphoreCondition(Semaphore mutex) {
    this.mutex = requireNonNull(mutex, "mutex");
  }

  /** Gives up the mutex, and is meant to wait for the next signal. */
  public void await() {
    mutex.release();
    signals.acquireUninterruptibly();
  }

  /** Is meant to wake a thread that is waiting. */
  public void signal() {
    signals.release();
  }

  static final class Remembered {
    private Remembered() {}

    public static void main(String[] arguments) {
      Semaphore mutex = new Semaphore(0);
      NaiveSemaphoreCondition condition = new NaiveSemaphoreCondition(mutex);
      AtomicBoolean signalled = new AtomicBoolean();
      condition.signal();
      Together.run(
          () -> {
            condition.await();
            assert signalled.get() : "woken by a signal from before the wait";
          },
          () -> {
            mutex.acquire();
            signalled.set(true);
            condition.signal();
          });
    }
  }

  /** Two threads each wake the other, but the second can take its own signal. */
  static final class Stolen {
    private Stolen() {}

    public static void main(String[] arguments) {
      Semaphore mutex = new Semaphore(0);
      NaiveSemaphoreCondition condition = new NaiveSemaphoreCondition(mutex);
      Together.run(
          () -> {
            condition.await();
            mutex.acquire();
            condition.signal();
          },
          () -> {
            mutex.acquire();
            condition.signal();
            condition.await();
          });
    }
  }
}
