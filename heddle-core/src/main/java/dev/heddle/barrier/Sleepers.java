package dev.heddle.barrier;

import dev.heddle.internal.PaddedLong;
import dev.heddle.internal.Patience;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Where threads sleep until a count changes. Waking costs one read if there are none. */
final class Sleepers {
  // Ordering: a sleeper raises occupied and then reads the count, and a waker changes the count and
  // then reads occupied. All four are volatile, so one of the two sees the other's write.
  private final Lock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private volatile boolean occupied;

  /** Sleeps if the count is still {@code seen}. It may return early, and keeps any interrupt. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  void sleep(PaddedLong count, long seen, Patience patience) {
    lock.lock();
    try {
      occupied = true;
      if (count.get() != seen) {
        return;
      }
      if (patience.isTimed()) {
        changed.awaitNanos(patience.remainingNanos());
      } else if (patience.isEndless()) {
        changed.awaitUninterruptibly();
      } else {
        changed.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      lock.unlock();
    }
  }

  void wakeAll() {
    if (occupied) {
      lock.lock();
      try {
        occupied = false;
        changed.signalAll();
      } finally {
        lock.unlock();
      }
    }
  }
}
