package dev.heddle.lock;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.heddle.contract.Background;
import dev.heddle.contract.CompleteLockContract;
import dev.heddle.internal.Waiting;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ReentrantLock} is the control. */
@ParameterizedClass
@MethodSource("locks")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LockTest extends CompleteLockContract {
  @Parameter Supplier<Lock> factory;

  static Stream<Named<Supplier<Lock>>> locks() {
    return Stream.of(
        Named.of("ReentrantLock", ReentrantLock::new),
        Named.of("AbortableClhLock", AbortableClhLock::new),
        Named.of("BackoffLock", BackoffLock::new),
        Named.of("ClhLock", ClhLock::new),
        Named.of("DeadlockDetectingLock", DeadlockDetectingLock::new),
        Named.of("McsLock", McsLock::new),
        Named.of("ReentrantMutex", ReentrantMutex::new),
        Named.of("fair ReentrantMutex", () -> new ReentrantMutex(true)),
        Named.of("SpinThenParkLock", SpinThenParkLock::new),
        Named.of("StripedReadWriteLock", () -> new StripedReadWriteLock().writeLock()),
        Named.of("TicketLock", TicketLock::new));
  }

  @Override
  protected Lock create(int threads) {
    return factory.get();
  }

  @Test
  @SuppressWarnings("LockNotBeforeTry")
  void aSecondLockByTheHolderIsCountedOrRefused() throws InterruptedException {
    Lock lock = factory.get();
    lock.lock();
    if (lock instanceof OwnedLock owned && !owned.isReentrant()) {
      assertThat(lock.tryLock() || lock.tryLock(1, DAYS)).isFalse();
      assertThatThrownBy(lock::lock)
          .isInstanceOf(IllegalMonitorStateException.class)
          .hasMessageContaining("not reentrant");
    } else {
      assertThat(lock.tryLock()).isTrue();
      lock.unlock();
    }
    assertThat(Background.call(lock::tryLock).get()).isFalse();
    lock.unlock();
    assertThat(Background.call(lock::tryLock).get()).isTrue();
  }

  @Test
  @SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
  void aSignalPassesOverAWaiterThatHasGivenUp() {
    Lock lock = factory.get();
    Condition condition = lock.newCondition();
    Background<Void> leaver =
        Background.run(
            () -> {
              lock.lock();
              try {
                condition.await(1, DAYS);
              } finally {
                lock.unlock();
              }
            });
    awaitBlocker(leaver.thread(), blocker -> blocker == condition);
    Background<Void> stayer =
        Background.run(
            () -> {
              lock.lock();
              condition.awaitUninterruptibly();
              lock.unlock();
            });
    awaitBlocker(stayer.thread(), blocker -> blocker == condition);
    lock.lock();
    leaver.interrupt();
    awaitBlocker(leaver.thread(), blocker -> blocker instanceof AbstractOwnableSynchronizer);
    condition.signal();
    lock.unlock();
    leaver.assertThrows(InterruptedException.class);
    stayer.get();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @SuppressWarnings("LockNotBeforeTry")
  void theJvmSeesWhoHoldsIt(boolean interruptibly) {
    Lock lock = factory.get();
    assumeFalse(lock instanceof ClhLock || lock instanceof McsLock, "these do not tell it");
    lock.lock();
    Background<Void> waiter = Background.run(interruptibly ? lock::lockInterruptibly : lock::lock);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long owner = -1;
    for (int round = 0; owner == -1; round = Waiting.pause(round)) {
      owner = threads.getThreadInfo(waiter.thread().getId()).getLockOwnerId();
      owner = LockSupport.getBlocker(waiter.thread()) == null ? -1 : owner;
    }
    assertThat(owner).isEqualTo(Thread.currentThread().getId());
    lock.unlock();
    waiter.get();
  }

  @Test
  @SuppressWarnings("LockNotBeforeTry")
  void atMostOneInterruptibleWaiterPolls() {
    Lock lock = factory.get();
    lock.lock();
    List<Background<Void>> waiters =
        Stream.generate(() -> Background.run(lock::lockInterruptibly).awaitParked())
            .limit(4)
            .toList();
    for (Background<Void> waiter : waiters.subList(1, 4)) {
      for (int round = 0; waiter.thread().getState() != Thread.State.WAITING; ) {
        round = Waiting.pause(round);
      }
    }
    waiters.forEach(waiter -> waiter.interrupt().assertThrows(InterruptedException.class));
  }

  @Test
  @SuppressWarnings("LockNotBeforeTry")
  void anInterruptedWaiterSleepsAndKeepsItsInterrupt() {
    Lock lock = factory.get();
    lock.lock();
    Background<Boolean> waiter =
        Background.call(
            () -> {
              lock.lock();
              return Thread.interrupted();
            });
    waiter.awaitParked().interrupt();
    // A thread can sleep only once it has set its interrupt aside.
    for (int round = 0; waiter.thread().isInterrupted(); round = Waiting.pause(round)) {}
    lock.unlock();
    assertThat(waiter.get()).isTrue();
  }

  private static void awaitBlocker(Thread thread, Predicate<Object> test) {
    for (int round = 0; !test.test(LockSupport.getBlocker(thread)); ) {
      round = Waiting.pause(round);
    }
  }
}
