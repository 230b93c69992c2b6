package dev.heddle.lock;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.testing.SerializableTester;
import dev.heddle.contract.Background;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingSemaphoreTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void admitsNoMoreThanItsPermits(boolean fair) {
    CountingSemaphore semaphore = new CountingSemaphore(3, fair);
    AtomicInteger taken = new AtomicInteger();
    Background.together(
        8,
        thread -> {
          int count = 1 + thread % 3;
          for (int turn = 0; turn < 300; turn++) {
            semaphore.acquire(count);
            int inside = taken.addAndGet(count);
            taken.addAndGet(-count);
            semaphore.release(count);
            assertThat(inside).isLessThanOrEqualTo(3);
          }
        });
    assertThat(semaphore.availablePermits()).isEqualTo(3);
  }

  @Test
  void aWaiterThatGivesUpLetsThoseBehindItGoOn() throws InterruptedException {
    CountingSemaphore semaphore = new CountingSemaphore(1, true);
    Background<Void> greedy = Background.run(() -> semaphore.acquire(2)).awaitParked();
    Background<Void> modest = Background.run(semaphore::acquire).awaitParked();
    assertThat(semaphore.getQueueLength()).isEqualTo(2);
    assertThat(semaphore.tryAcquire(1, MILLISECONDS)).isFalse();
    greedy.interrupt().assertThrows(InterruptedException.class);
    modest.get();
    assertThat(semaphore.tryAcquire() || semaphore.hasQueuedThreads()).isFalse();
  }

  @Test
  void permitsMayBeOwedButNotOverflow() {
    CountingSemaphore semaphore = SerializableTester.reserialize(new CountingSemaphore(-2));
    assertThat(semaphore.tryAcquire(0)).isFalse();
    assertThat(semaphore.drainPermits()).isEqualTo(-2);
    semaphore.release(Integer.MAX_VALUE);
    assertThatThrownBy(semaphore::release).isExactlyInstanceOf(Error.class);
    assertThatThrownBy(() -> semaphore.acquire(-1))
        .hasMessage("permits must be at least 0, was -1");
    assertThat(semaphore.availablePermits()).isEqualTo(Integer.MAX_VALUE);
  }
}
