package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.io.Serializable;
import java.util.concurrent.TimeUnit;

/**
 * Stands in for an unfair {@code Semaphore} that is acquired one permit at a time, where the order
 * of waiters cannot matter. A method that it lacks brings in the real one.
 */
public class StandInSemaphore implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Transition ACQUIRE =
      Transition.of("acquire").whenSet(-1).otherwise("fail to acquire", "for a permit of");
  private static final Transition RELEASE = Transition.of("release");

  private final transient Cell permits;

  {
    Sync.hideRetries(Shortcut.MODELLED_LOCKS);
  }

  public StandInSemaphore(int permits) {
    this.permits = Sync.newCell(this, permits, Shortcut.MODELLED_LOCKS);
  }

  public StandInSemaphore(int permits, boolean fair) {
    this(permits);
    if (fair) {
      Sync.giveUp(Shortcut.MODELLED_LOCKS);
    }
  }

  public void acquire() throws InterruptedException {
    Sync.awaitInterruptibly(permits, ACQUIRE, -1, Sync.FOR_EVER);
  }

  public void acquireUninterruptibly() {
    Sync.await(permits, ACQUIRE, -1, Sync.FOR_EVER);
  }

  public boolean tryAcquire() {
    return Sync.await(permits, ACQUIRE, -1, 0);
  }

  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return Sync.awaitInterruptibly(permits, ACQUIRE, -1, unit.toNanos(timeout));
  }

  public void release() {
    if (Sync.attempt(permits, RELEASE, 1) == Integer.MAX_VALUE) {
      Sync.giveUp(Shortcut.MODELLED_LOCKS);
    }
  }

  public int availablePermits() {
    return (int) Sync.attempt(permits, Transition.INSPECT, 0);
  }

  @Override
  public String toString() {
    return Sync.realText(Shortcut.MODELLED_LOCKS);
  }
}
