package dev.heddle.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.testing.SerializableTester;
import dev.heddle.contract.Background;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"})
class MonitoringTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMutexCountsThoseWhoWait(boolean fair) {
    ReentrantMutex lock = SerializableTester.reserialize(new ReentrantMutex(fair));
    Condition condition = lock.newCondition();
    Background<Void> awaiting =
        Background.run(
                () -> {
                  lock.lock();
                  condition.await();
                  lock.unlock();
                })
            .awaitParked();
    assertThatThrownBy(() -> lock.hasWaiters(condition))
        .isInstanceOf(IllegalMonitorStateException.class);
    lock.lock();
    assertThat(lock.isFair()).isEqualTo(fair);
    assertThat(lock.getWaitQueueLength(condition)).isOne();
    assertThatThrownBy(() -> lock.hasWaiters(new ReentrantMutex().newCondition()))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(lock.hasQueuedThreads()).isFalse();
    List<Background<Void>> queued =
        Stream.generate(() -> Background.run(lock::lockInterruptibly).awaitParked())
            .limit(3)
            .toList();
    assertThat(lock.getQueueLength()).isEqualTo(3);
    assertThat(queued).allMatch(waiter -> lock.hasQueuedThread(waiter.thread()));
    queued.forEach(waiter -> waiter.interrupt().assertThrows(InterruptedException.class));
    assertThat(lock.getQueueLength()).isZero();
    condition.signal();
    assertThat(lock.hasWaiters(condition)).isFalse();
    lock.unlock();
    awaiting.get();
  }

  @Test
  void aReadWriteLockCountsHoldersAndWaiters() {
    StripedReadWriteLock lock = SerializableTester.reserialize(new StripedReadWriteLock(true));
    assertThat(lock.isFair()).isTrue();
    lock.readLock().lock();
    Background<Void> writer = Background.run(lock.writeLock()::lock).awaitParked();
    assertThat(List.of(lock.getReadLockCount(), lock.getQueueLength())).containsOnly(1);
    assertThat(lock.hasQueuedThread(writer.thread())).isTrue();
    assertThat(lock.isWriteLocked()).isFalse();
    lock.readLock().unlock();
    writer.get();
    assertThat(lock.isWriteLocked()).isTrue();
    assertThat(lock.isWriteLockedByCurrentThread() || lock.hasQueuedThreads()).isFalse();
  }
}
