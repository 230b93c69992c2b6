package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A condition of a stand-in lock. As in the JDK, a signal goes to the longest waiter. */
final class StandInCondition implements Condition {
  private final Cell lock;

  StandInCondition(Cell lock) {
    this.lock = lock;
  }

  @Override
  public void await() throws InterruptedException {
    signalledWithin(Sync.FOR_EVER);
  }

  @Override
  public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
    return signalledWithin(unit.toNanos(timeout));
  }

  @Override
  public void awaitUninterruptibly() {
    requireNoReadHold();
    try {
      Sync.locks().await(lock, this, Sync.FOR_EVER, false);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    boolean isOwnWait = Sync.isOwnWait();
    // Some time always passes. Taking it only from an even number keeps a loop's states few.
    return signalledWithin(nanos) && !(isOwnWait && Sync.resumesLate(nanos)) ? (nanos - 1) | 1 : -1;
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // The interface's choice.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    return signalledWithin(Sync.until(deadline.getTime()));
  }

  @Override
  public void signal() {
    Sync.locks().signal(lock, this, true);
  }

  @Override
  public void signalAll() {
    Sync.locks().signalAll(lock, this);
  }

  private boolean signalledWithin(long nanos) throws InterruptedException {
    if (!Sync.locks().holds(lock) && Sync.takeInterrupt()) {
      throw new InterruptedException();
    }
    requireNoReadHold();
    return Sync.locks().await(lock, this, nanos, true);
  }

  boolean belongsTo(Cell state) {
    return lock == state;
  }

  // A real wait gives up the read lock too.
  private void requireNoReadHold() {
    if (Sync.holdsForReading(lock)) {
      Sync.giveUp(Shortcut.MODELLED_LOCKS);
    }
  }
}
