package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.kernel.Locks;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.io.Serializable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * Stands in for an unfair {@code ReentrantReadWriteLock}. As there, a new reader waits behind a
 * waiting writer, which is a way to deadlock. A method that it lacks brings in the real one.
 */
public class StandInReentrantReadWriteLock implements ReadWriteLock, Serializable {
  private static final long serialVersionUID = 1L;

  private static final long ONE_WAITING_WRITER = 1L << 49;
  private static final long WAITING_WRITERS = 0x3fffL << 49;

  private static final Transition READ_AGAIN = Transition.of("read-lock");
  private static final Transition BARGE =
      READ_AGAIN.whenClear(Locks.EXCLUSIVE).otherwise("fail to read-lock", "to read-lock");
  private static final Transition READ = BARGE.whenClear(Locks.EXCLUSIVE | WAITING_WRITERS);
  private static final Transition STOP_READING = Transition.of("read-unlock");
  private static final Transition QUEUE = Transition.of("");

  private final transient Cell state = Sync.newCell(this, 0, Shortcut.MODELLED_LOCKS);
  private final transient ReadLock readLock = new ReadLock(state);
  private final transient WriteLock writeLock = new WriteLock(state);

  {
    Sync.hideRetries(Shortcut.MODELLED_LOCKS);
  }

  public StandInReentrantReadWriteLock() {}

  public StandInReentrantReadWriteLock(boolean fair) {
    if (fair) {
      Sync.giveUp(Shortcut.MODELLED_LOCKS);
    }
  }

  @Override
  public ReadLock readLock() {
    return readLock;
  }

  @Override
  public WriteLock writeLock() {
    return writeLock;
  }

  public boolean isWriteLockedByCurrentThread() {
    return Sync.locks().holds(state);
  }

  /** As the JDK's. */
  public static class ReadLock implements Lock {
    private final transient Cell state;

    ReadLock(Cell state) {
      this.state = state;
    }

    @Override
    public void lock() {
      count(Sync.await(state, entry(READ), Locks.ONE_READER, Sync.FOR_EVER));
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      tryLock(Sync.FOR_EVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean tryLock() {
      return count(Sync.await(state, entry(BARGE), Locks.ONE_READER, 0));
    }

    @Override
    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
      if (Sync.takes(Shortcut.SILENT_WRITERS)) {
        Sync.giveUp(Shortcut.SILENT_WRITERS);
      }
      return count(
          Sync.awaitInterruptibly(state, entry(READ), Locks.ONE_READER, unit.toNanos(timeout)));
    }

    @Override
    public void unlock() {
      if (Sync.addHolds(state, 0) == 0) {
        throw new IllegalMonitorStateException("current thread does not hold the read lock");
      }
      Sync.addHolds(state, -1);
      Sync.attempt(state, STOP_READING, -Locks.ONE_READER);
    }

    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException();
    }

    @Override
    public String toString() {
      return Sync.realText(Shortcut.MODELLED_LOCKS);
    }

    private Transition entry(Transition firstTime) {
      return Sync.addHolds(state, 0) > 0 || Sync.locks().holds(state) ? READ_AGAIN : firstTime;
    }

    private boolean count(boolean acquired) {
      if (acquired) {
        Sync.requireRoom(state, Locks.READERS);
      }
      Sync.addHolds(state, acquired ? 1 : 0);
      return acquired;
    }
  }

  /** As the JDK's. */
  public static class WriteLock implements Lock {
    private final transient Cell state;

    WriteLock(Cell state) {
      this.state = state;
    }

    @Override
    public void lock() {
      if (Sync.takes(Shortcut.SILENT_WRITERS)) {
        Sync.locks().lock(state, Sync.FOR_EVER);
      } else if (!tryLock()) {
        queue();
        Sync.locks().lock(state, Sync.FOR_EVER);
        Sync.attempt(state, QUEUE, -ONE_WAITING_WRITER);
      }
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      tryLock(Sync.FOR_EVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean tryLock() {
      return Sync.locks().lock(state, 0);
    }

    @Override
    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
      if (Sync.locks().lockInterruptibly(state, 0)) {
        return true;
      }
      queue();
      try {
        return Sync.locks().lockInterruptibly(state, unit.toNanos(timeout));
      } finally {
        Sync.attempt(state, QUEUE, -ONE_WAITING_WRITER);
      }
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

    @Override
    public String toString() {
      return Sync.realText(Shortcut.MODELLED_LOCKS);
    }

    private void queue() {
      Sync.attempt(state, QUEUE, ONE_WAITING_WRITER);
      Sync.requireRoom(state, WAITING_WRITERS);
    }
  }

  @Override
  public String toString() {
    return Sync.realText(Shortcut.MODELLED_LOCKS);
  }
}
