package dev.heddle.lock;

import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * Tells the JVM who holds a lock. Waiters park on it, so that thread dumps name the holder and
 * {@code findDeadlockedThreads} sees the wait. Only the holder writes it, and only the JVM reads.
 */
final class Ownership extends AbstractOwnableSynchronizer {
  private static final long serialVersionUID = 1L;

  void show(@Nullable Thread holder) {
    setExclusiveOwnerThread(holder);
  }
}
