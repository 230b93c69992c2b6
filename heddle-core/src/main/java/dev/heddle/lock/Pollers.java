package dev.heddle.lock;

import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.util.concurrent.locks.LockSupport;

/**
 * The threads that wait for a lock whose release will not wake them, and that may give up. Only the
 * first looks at the lock. The rest park behind it, so that many cost no more than one.
 */
final class Pollers {
  private final ClhQueue line = new ClhQueue();

  /** Runs the lock's entry once it is free, or returns false once the patience is spent. */
  boolean acquire(OwnedLock lock, Patience patience) {
    if (lock.tryAcquire()) {
      return true;
    }
    ClhQueue.Place front = line.enter(0, patience, lock.ownership);
    if (front == null) {
      return false;
    }
    LockSupport.setCurrentBlocker(lock.ownership);
    try {
      for (int round = 0; !lock.tryAcquire(); round = Waiting.pause(round)) {
        if (patience.isSpent()) {
          return false;
        }
      }
      return true;
    } finally {
      LockSupport.setCurrentBlocker(null);
      front.open();
    }
  }
}
