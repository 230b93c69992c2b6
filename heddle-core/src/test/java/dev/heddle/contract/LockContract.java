package dev.heddle.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.Backoff;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

/** What every {@code Lock} must do on real threads. Its interleavings are the checker's to try. */
public abstract class LockContract {
  private long count;

  protected abstract Lock create(int threads);

  protected int mostThreads() {
    return Background.crowd();
  }

  static void holding(Lock lock, Background.Task task) throws Exception {
    lock.lock();
    try {
      task.run();
    } finally {
      lock.unlock();
    }
  }

  @Test
  void oneThreadEntersAgainAndAgain() throws Exception {
    Lock lock = create(2);
    for (int turn = 0; turn < 100; turn++) {
      holding(lock, () -> count++);
    }
    assertThat(count).isEqualTo(100);
  }

  @Test
  void aCrowdLosesNoUpdate() {
    int threads = mostThreads();
    int turns = 2000 / threads;
    Lock lock = create(threads);
    CyclicBarrier start = new CyclicBarrier(threads);
    Background.together(
        threads,
        thread -> {
          start.await();
          for (int turn = 0; turn < turns; turn++) {
            holding(
                lock,
                () -> {
                  long before = count;
                  Backoff.spin(20);
                  count = before + 1;
                });
          }
        });
    assertThat(count).isEqualTo((long) threads * turns);
  }

  @Test
  void lockKeepsAnInterruptForLater() throws Exception {
    Lock lock = create(2);
    List<Background<Boolean>> waiter = new ArrayList<>();
    holding(
        lock,
        () ->
            waiter.add(
                Background.call(
                    () -> {
                      Thread.currentThread().interrupt();
                      holding(lock, () -> count++);
                      return Thread.interrupted();
                    })));
    assertThat(waiter.get(0).get()).isTrue();
    assertThat(count).isEqualTo(1);
  }
}
