package dev.heddle.lock;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.testing.GcFinalization;
import dev.heddle.contract.Background;
import dev.heddle.contract.ReadWriteLockContract;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** No stripes stands for the control, {@code ReentrantReadWriteLock}. With one, readers collide. */
@ParameterizedClass
@CsvSource({"0, false", "1, false", "8, false", "8, true"})
@SuppressWarnings("LockNotBeforeTry")
class StripedReadWriteLockTest extends ReadWriteLockContract {
  private final ReadWriteLock lock;

  StripedReadWriteLockTest(int stripes, boolean fair) {
    lock =
        stripes == 0
            ? new ReentrantReadWriteLock(fair)
            : new StripedReadWriteLock(fair, stripes, 10);
  }

  @Override
  protected ReadWriteLock create() {
    return lock;
  }

  @Test
  void unlockingWithoutHoldingThrowsAndDamagesNothing() {
    lock.readLock().lock();
    Background.run(lock.readLock()::unlock).assertThrows(IllegalMonitorStateException.class);
    assertThatThrownBy(lock.writeLock()::unlock).isInstanceOf(IllegalMonitorStateException.class);
    assertThat(Background.call(lock.writeLock()::tryLock).get()).isFalse();
    lock.readLock().unlock();
    assertThat(lock.writeLock().tryLock()).isTrue();
  }

  @Test
  void aReaderReentersPastAWaitingWriter() {
    lock.readLock().lock();
    Background<Void> writer = Background.run(lock.writeLock()::lock).awaitParked();
    lock.readLock().lock();
    lock.readLock().unlock();
    lock.readLock().unlock();
    writer.get();
    assertThat(lock.readLock().tryLock()).isFalse();
  }

  @Test
  void aWriterDowngradesButAReaderCannotUpgrade() throws InterruptedException {
    lock.writeLock().lock();
    lock.readLock().lock();
    lock.writeLock().unlock();
    assertThat(lock.writeLock().tryLock() || lock.writeLock().tryLock(1, MILLISECONDS)).isFalse();
    assertThat(Background.call(lock.readLock()::tryLock).get()).isTrue();
  }

  @Test
  void aReaderGivesUp() {
    lock.writeLock().lock();
    assertThat(Background.call(() -> lock.readLock().tryLock(1, MILLISECONDS)).get()).isFalse();
    Background.run(lock.readLock()::lockInterruptibly)
        .awaitParked()
        .interrupt()
        .assertThrows(InterruptedException.class);
    lock.writeLock().unlock();
    assertThat(Background.call(lock.writeLock()::tryLock).get()).isTrue();
  }

  @Test
  void aWriterThatGivesUpLetsReadersIn() {
    lock.readLock().lock();
    Background<Void> writer = Background.run(lock.writeLock()::lockInterruptibly).awaitParked();
    Background<Void> reader = Background.run(lock.readLock()::lock).awaitParked();
    writer.interrupt().assertThrows(InterruptedException.class);
    reader.get();
  }

  @Test
  void keepsNothingForAReaderThatHasEnded() {
    assumeTrue(lock instanceof StripedReadWriteLock, "the control caches its last reader");
    Background.Task read =
        () -> {
          lock.readLock().lock();
          lock.readLock().unlock();
        };
    List<Background<Void>> readers = new ArrayList<>(List.of(Background.run(read)));
    readers.get(0).get();
    GcFinalization.awaitClear(new WeakReference<>(readers.remove(0).thread()));
    assertThat(lock.writeLock().tryLock()).isTrue();
  }

  @Test
  void aReadersTryLockOvertakesAWaitingWriter() {
    lock.readLock().lock();
    Background<Void> writer = Background.run(lock.writeLock()::lock).awaitParked();
    Background.run(
            () -> {
              assertThat(lock.readLock().tryLock()).isTrue();
              lock.readLock().unlock();
            })
        .get();
    lock.readLock().unlock();
    writer.get();
  }
}
