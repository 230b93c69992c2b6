package dev.heddle.hash;

import dev.heddle.internal.WaitSlot;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other updates off a key while a function computes its value. Waiters park on it, so that
 * the JVM can tell whom they wait for.
 */
@SuppressWarnings("serial") // It is never serialized.
final class Reservation extends AbstractOwnableSynchronizer {
  // Ordering: the lock of the stripe that lists it guards the links. Once it is off the list no
  // waiter joins, so its thread may wake them under no lock.
  private final Object key;
  final int hash;
  @Nullable Reservation older;
  private @Nullable Waiter waiters;
  volatile boolean isAbandoned;

  /** Creates one for the caller. */
  Reservation(Object key, int hash) {
    this.key = key;
    this.hash = hash;
    setExclusiveOwnerThread(Thread.currentThread());
  }

  boolean covers(Object other, int otherHash) {
    return hash == otherHash && (key == other || other.equals(key)) && !isAbandoned;
  }

  /** Returns where the caller can wait for the end. */
  WaitSlot enrol() {
    if (Thread.currentThread().equals(getExclusiveOwnerThread())) {
      throw new IllegalStateException("a function cannot update the key that it is computing");
    }
    waiters = new Waiter(waiters);
    return waiters;
  }

  void end() {
    for (Waiter each = waiters; each != null; each = each.earlier) {
      each.isOver = true;
      each.wake();
    }
  }

  private static final class Waiter extends WaitSlot {
    final @Nullable Waiter earlier;
    volatile boolean isOver;

    Waiter(@Nullable Waiter earlier) {
      this.earlier = earlier;
    }

    @Override
    protected boolean isReady() {
      return isOver;
    }
  }
}
