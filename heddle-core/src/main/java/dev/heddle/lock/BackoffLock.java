package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/**
 * A test-and-test-and-set lock with exponential back-off, for critical sections of a few dozen
 * instructions. Unlocking is one store with no fence, as it wakes nobody: a waiter that has spun
 * and yielded in vain sleeps, and looks again about every millisecond. It is neither fair nor
 * reentrant, and allocates nothing.
 *
 * <p>Anderson, "The Performance of Spin Lock Alternatives for Shared-Memory Multiprocessors", IEEE
 * TPDS 1(1), 1990.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    id = "backoff-lock",
    bookSection = "7.4")
public final class BackoffLock extends OwnedLock {
  // Progress: a CAS fails only because another thread has taken the lock.
  // Ordering: the release store pairs with the next holder's CAS.
  private static final VarHandle LOCKED =
      Handles.field(MethodHandles.lookup(), "locked", boolean.class);

  private final Pollers pollers = new Pollers();
  private volatile boolean locked;

  /** Creates a free lock. */
  public BackoffLock() {}

  @Override
  boolean tryAcquire() {
    return !locked && LOCKED.compareAndSet(this, false, true);
  }

  @Override
  boolean acquire(Patience patience) {
    if (!patience.isEndless()) {
      return pollers.acquire(this, patience);
    }
    if (!tryAcquire()) {
      contend();
    }
    return true;
  }

  private void contend() {
    boolean interrupted = false;
    int delay = 0;
    int round = 0;
    LockSupport.setCurrentBlocker(ownership);
    do {
      interrupted |= Thread.interrupted(); // Or it could not sleep.
      delay = Backoff.spin(delay);
      round = Waiting.pause(round);
    } while (!tryAcquire());
    LockSupport.setCurrentBlocker(null);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  void release() {
    LOCKED.setRelease(this, false);
  }

  @Override
  public boolean isLocked() {
    return locked;
  }
}
