package dev.heddle.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.testing.GcFinalization;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** All that {@code ReentrantLock} does, but for reentrancy. */
@SuppressWarnings("WaitNotInLoop") // The tests watch single waits.
public abstract class CompleteLockContract extends AbortableLockContract {
  @Test
  void unlockingWithoutHoldingThrowsAndDamagesNothing() throws Exception {
    Lock lock = create(4);
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    holding(
        lock,
        () -> {
          Background.run(lock::unlock).assertThrows(IllegalMonitorStateException.class);
          assertThat(isFree(lock)).isFalse();
        });
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    assertThat(isFree(lock)).isTrue();
  }

  @Test
  void aParkedWaiterGivesUpAndThoseBehindItGoOn() throws Exception {
    Lock lock = create(4);
    List<Background<Void>> patient = new ArrayList<>();
    holding(
        lock,
        () -> {
          Background<Void> impatient = Background.run(lock::lockInterruptibly).awaitParked();
          patient.add(Background.run(() -> holding(lock, () -> {})).awaitParked());
          impatient.interrupt().assertThrows(InterruptedException.class);
        });
    patient.get(0).get();
    assertThat(isFree(lock)).isTrue();
  }

  @Test
  void aConditionNeedsTheLock() {
    Condition condition = create(2).newCondition();
    for (Background.Task use :
        List.<Background.Task>of(
            condition::await,
            condition::awaitUninterruptibly,
            condition::signal,
            condition::signalAll)) {
      assertThatThrownBy(use::run).isInstanceOf(IllegalMonitorStateException.class);
    }
  }

  @Test
  void signalsWakeTheOldestWaiterFirst() throws Exception {
    Lock lock = create(4);
    Condition condition = lock.newCondition();
    List<Background<Void>> waiters = new ArrayList<>();
    while (waiters.size() < 4) {
      waiters.add(waiter(lock, condition::await));
    }
    for (Background<Void> oldest : waiters.subList(0, 2)) {
      holding(lock, condition::signal);
      oldest.get();
    }
    assertThat(waiters.get(2).thread().isAlive()).isTrue();
    holding(lock, condition::signalAll);
    waiters.forEach(Background::get);
  }

  @Test
  @SuppressWarnings("JavaUtilDate")
  void aTimedAwaitReturnsWithTheLock() throws Exception {
    Lock lock = create(4);
    Condition condition = lock.newCondition();
    holding(
        lock,
        () -> {
          assertThat(condition.await(1, MILLISECONDS)).isFalse();
          assertThat(condition.awaitNanos(Long.MIN_VALUE)).isNotPositive();
          assertThat(condition.awaitUntil(new Date(Long.MIN_VALUE))).isFalse();
          assertThat(isFree(lock)).isFalse();
        });
  }

  @Test
  void anInterruptedAwaitThrowsWithTheLock() throws Exception {
    Lock lock = create(4);
    Condition condition = lock.newCondition();
    waiter(
            lock,
            () -> {
              assertThatThrownBy(condition::await).isInstanceOf(InterruptedException.class);
              assertThat(isFree(lock)).isFalse();
            })
        .interrupt()
        .get();
  }

  @Test
  void anUninterruptibleAwaitKeepsTheInterrupt() throws Exception {
    Lock lock = create(4);
    Condition condition = lock.newCondition();
    Background<Void> waiter =
        waiter(
                lock,
                () -> {
                  condition.awaitUninterruptibly();
                  assertThat(Thread.interrupted()).isTrue();
                })
            .interrupt();
    holding(lock, condition::signal);
    waiter.get();
  }

  @Test
  void keepsNothingForAThreadThatHasEnded() throws Exception {
    Lock lock = create(4);
    Condition condition = lock.newCondition();
    List<Background<?>> users = new ArrayList<>();
    users.add(Background.run(() -> holding(lock, () -> condition.await(1, MILLISECONDS))));
    users.get(0).get();
    holding(
        lock,
        () -> {
          users.add(Background.run(() -> holding(lock, () -> {})).awaitParked());
          users.add(Background.call(() -> lock.tryLock(1, MILLISECONDS)));
          users.get(2).get();
        });
    users.forEach(Background::get);
    List<WeakReference<Thread>> threads =
        users.stream().map(user -> new WeakReference<>(user.thread())).toList();
    users.clear();
    threads.forEach(GcFinalization::awaitClear);
    assertThat(isFree(lock)).isTrue();
  }

  @Test
  void worksFromAPool() throws Exception {
    assertCounts(Executors.newFixedThreadPool(4));
  }

  @Test
  void worksFromVirtualThreads() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21, "virtual threads need JDK 21");
    assertCounts(
        (ExecutorService)
            Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null));
  }

  private void assertCounts(ExecutorService threads) throws Exception {
    Lock lock = create(0);
    int[] count = {0};
    Callable<Void> task =
        () -> {
          // Sleeping with the lock gives its carrier to the waiters.
          holding(lock, () -> LockSupport.parkNanos(count[0]++ % 100 == 0 ? 100_000 : 0));
          return null;
        };
    try {
      for (Future<Void> done : threads.invokeAll(Collections.nCopies(500, task), 2, MINUTES)) {
        done.get();
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(count[0]).isEqualTo(500);
  }

  /** Starts a thread that takes the lock and runs {@code await}, and returns once it has let go. */
  private static Background<Void> waiter(Lock lock, Background.Task await) throws Exception {
    CountDownLatch inside = new CountDownLatch(1);
    Background<Void> waiter =
        Background.run(
            () ->
                holding(
                    lock,
                    () -> {
                      inside.countDown();
                      await.run();
                    }));
    inside.await();
    holding(lock, () -> {});
    return waiter;
  }
}
