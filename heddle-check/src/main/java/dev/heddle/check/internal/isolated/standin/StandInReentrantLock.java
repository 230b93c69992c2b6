package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.io.Serializable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Stands in for an unfair {@code ReentrantLock}. A method that it lacks brings in the real one. */
public class StandInReentrantLock implements Lock, Serializable {
  private static final long serialVersionUID = 1L;

  private final transient Cell state = Sync.newCell(this, 0, Shortcut.MODELLED_LOCKS);

  public StandInReentrantLock() {}

  public StandInReentrantLock(boolean fair) {
    if (fair) {
      Sync.giveUp(Shortcut.MODELLED_LOCKS);
    }
  }

  @Override
  public void lock() {
    Sync.locks().lock(state, Sync.FOR_EVER);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    Sync.locks().lockInterruptibly(state, Sync.FOR_EVER);
  }

  @Override
  public boolean tryLock() {
    return Sync.locks().lock(state, 0);
  }

  @Override
  public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
    return Sync.locks().lockInterruptibly(state, unit.toNanos(timeout));
  }

  @Override
  public void unlock() {
    if (!Sync.locks().holds(state)) {
      throw new IllegalMonitorStateException();
    }
    Sync.locks().unlock(state);
  }

  @Override
  public Condition newCondition() {
    return new StandInCondition(state);
  }

  public boolean isHeldByCurrentThread() {
    return Sync.locks().holds(state);
  }

  public boolean hasWaiters(Condition condition) {
    if (!(requireNonNull(condition) instanceof StandInCondition own && own.belongsTo(state))) {
      throw new IllegalArgumentException("Not owner");
    }
    return Sync.locks().hasWaiters(state, condition);
  }

  public int getHoldCount() {
    return Sync.locks().holdCount(state);
  }

  public boolean isLocked() {
    return Sync.attempt(state, Transition.INSPECT, 0) != 0;
  }

  public final boolean isFair() {
    return false;
  }

  @Override
  public String toString() {
    return Sync.realText(Shortcut.MODELLED_LOCKS);
  }
}
