package dev.heddle.textbook.monitor;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Semaphore;

/**
 * A condition variable made of semaphores, one for each waiter. So a signal goes to the oldest
 * waiter, even one that has yet to fall asleep, and with no waiter it is forgotten.
 *
 * <p>Birrell, "Implementing Condition Variables with Semaphores", 2004.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = SemaphoreCondition.OldestFirst.class,
    id = "semaphore-condition")
public final class SemaphoreCondition {
  private final Semaphore mutex;
  private final Queue<Semaphore> waiters = new ArrayDeque<>(); // Guarded by mutex.

  /** Creates a condition of {@code mutex}, a semaphore of one permit that callers must hold. */
  public SemaphoreCondition(Semaphore mutex) {
    this.mutex = requireNonNull(mutex, "mutex");
  }

  /** Gives up the mutex until a signal comes, and takes it again. */
  public void await() {
    Semaphore own = new Semaphore(0);
    waiters.add(own);
    mutex.release();
    own.acquireUninterruptibly();
    mutex.acquireUninterruptibly();
  }

  /** Wakes the oldest waiter, if there is one. */
  public void signal() {
    Semaphore oldest = waiters.poll();
    if (oldest != null) {
      oldest.release();
    }
  }

  /** Each of two waiters is woken by its own signal, and not by one from before it waited. */
  static final class OldestFirst {
    private OldestFirst() {}

    public static void main(String[] arguments) {
      Semaphore mutex = new Semaphore(1);
      Semaphore waiting = new Semaphore(0);
      SemaphoreCondition condition = new SemaphoreCondition(mutex);
      int[] waits = {0};
      int[] signals = {0};
      Together.Task waiter =
          () -> {
            mutex.acquire();
            int turn = waits[0]++;
            waiting.release();
            condition.await();
            assert signals[0] > turn : "woken by a signal that was not its own";
            mutex.release();
          };
      Together.Task signaller =
          () -> {
            while (signals[0] < 2) {
              waiting.acquire();
              mutex.acquire();
              signals[0]++;
              condition.signal();
              mutex.release();
            }
          };
      condition.signal();
      Together.run(signaller, waiter, waiter);
    }
  }
}
