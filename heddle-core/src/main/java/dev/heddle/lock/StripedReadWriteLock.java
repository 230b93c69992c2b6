package dev.heddle.lock;

import static dev.heddle.MemoryModel.SC;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.AbstractLock;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Patience;
import dev.heddle.internal.WaitSlot;
import dev.heddle.internal.Waiting;
import java.io.Serializable;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * A reentrant read-write lock for data that is mostly read, to use in place of {@code
 * ReentrantReadWriteLock}. Readers announce themselves on separate cache lines, so they do not slow
 * each other down; a writer reads all the lines, and each costs about 128 bytes of memory.
 *
 * <p>New readers wait once a writer is waiting for the old ones. Only the read lock's {@code
 * tryLock()} overtakes that writer, even if the lock is fair. The writer may take the read lock,
 * and so downgrade. A reader that asks for the write lock would wait for ever, so {@code tryLock}
 * returns false and the other ways throw {@code IllegalMonitorStateException}. Only the write lock
 * has conditions, and a writer that is also a reader may not await them. It is deserialized free.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    constructorArguments = "false, 2, 0",
    threads = 2,
    id = "striped-rw-lock",
    bookSection = "8.3")
@Guarantee(value = STARVATION_FREE, when = "if fair", holdsUnder = SC)
public final class StripedReadWriteLock implements ReadWriteLock, Serializable {
  // Invariant: a writer holds the turnstile, raises writing, and then waits for readers to empty. A
  // reader arrives and then looks at writing. If that is up it departs again, and comes back
  // through the turnstile, where there can be no writer.
  // A writer that has found readers says WAITING while it waits, and a reader's tryLock may enter
  // then. So the writer says CLAIMING again before the look at the readers that lets it in.
  // Progress: a reader turns back at most once, so it cannot keep a writer waiting. The rest is as
  // fair as the turnstile.
  // Ordering: each side writes its own volatile and then reads the other's.
  private static final int MOST_STRIPES = 1 << 16;

  // The values of writing, in the order of how many readers they keep out.
  private static final int NOBODY = 0;
  private static final int WAITING = 1;
  private static final int CLAIMING = 2;

  private final Readers readers;
  private final int spins;
  private final WriteLock writeLock;
  private final Lock readLock = new ReadLock();
  private final WaitSlot drained =
      new WaitSlot() {
        @Override
        protected boolean isReady() {
          return readers.isEmpty();
        }
      };
  private volatile int writing;

  /** Creates a free lock that is not fair. */
  public StripedReadWriteLock() {
    this(false);
  }

  /** Creates a free lock, on which no thread starves if it is {@code fair}. */
  public StripedReadWriteLock(boolean fair) {
    this(
        fair,
        Math.min(4 * Runtime.getRuntime().availableProcessors(), 64),
        Waiting.ROUNDS_BEFORE_PARKING);
  }

  /**
   * Creates a free lock.
   *
   * @param stripes how many cache lines the readers spread over, rounded up to a power of two. Any
   *     number of threads may read, but one that finds its line taken is slower
   * @param spins for how many rounds a waiter spins before it parks
   */
  public StripedReadWriteLock(boolean fair, int stripes, int spins) {
    this.readers = new Readers(Math.min(Arguments.atLeast(1, stripes, "stripes"), MOST_STRIPES));
    this.spins = spins;
    this.writeLock = new WriteLock(fair, spins);
  }

  @Override
  public Lock readLock() {
    return readLock;
  }

  @Override
  public Lock writeLock() {
    return writeLock;
  }

  /** Returns how many times the caller holds the read lock. */
  public int getReadHoldCount() {
    Readers.Holds holds = readers.own();
    return holds == null ? 0 : holds.reentries() + 1;
  }

  /** Returns how many times the caller holds the write lock. */
  public int getWriteHoldCount() {
    return writeLock.getHoldCount();
  }

  /** Estimates how many threads hold the read lock. Unlike the JDK's, it counts each once. */
  public int getReadLockCount() {
    return readers.count();
  }

  /** Tells whether some thread holds the write lock. It is for monitoring. */
  public boolean isWriteLocked() {
    return writeLock.owner() != null;
  }

  /** Tells whether the caller holds the write lock. */
  public boolean isWriteLockedByCurrentThread() {
    return writeLock.isHeldByCurrentThread();
  }

  /** Tells whether no thread starves. */
  public boolean isFair() {
    return writeLock.isFair();
  }

  /** Estimates how many threads wait for either lock. One that still spins may be missed. */
  public int getQueueLength() {
    return writeLock.getQueueLength() + (drained.sleeper() == null ? 0 : 1);
  }

  /** Tells whether {@link #getQueueLength} counts any thread. */
  public boolean hasQueuedThreads() {
    return getQueueLength() > 0;
  }

  /** Tells whether {@link #getQueueLength} counts this thread. */
  public boolean hasQueuedThread(Thread thread) {
    return writeLock.hasQueuedThread(thread) || thread.equals(drained.sleeper());
  }

  /**
   * Estimates how many threads await a condition of the write lock.
   *
   * @throws IllegalArgumentException if the condition is another lock's
   * @throws IllegalMonitorStateException if the caller does not hold the write lock
   */
  public int getWaitQueueLength(Condition condition) {
    return writeLock.getWaitQueueLength(condition);
  }

  /** Tells whether {@link #getWaitQueueLength} counts any thread. */
  public boolean hasWaiters(Condition condition) {
    return writeLock.hasWaiters(condition);
  }

  private final class ReadLock extends AbstractLock {
    @Override
    public boolean tryLock() {
      return tryEnter(WAITING);
    }

    /** Enters unless a writer has got further than {@code tolerated}. */
    private boolean tryEnter(int tolerated) {
      Readers.Holds holds = readers.own();
      if (holds != null) {
        holds.setReentries(Misuse.oneMore(holds.reentries() + 1) - 1);
        return true;
      }
      holds = readers.arrive();
      boolean mayEnter = writing <= tolerated || writeLock.isHeldByCurrentThread();
      if (mayEnter) {
        return true;
      }
      depart(holds);
      return false;
    }

    @Override
    protected boolean take(Patience patience) {
      if (tryEnter(NOBODY)) {
        return true;
      }
      OwnedLock turnstile = writeLock.mutex;
      // A write is usually short, and the turnstile's own waiters look seldom.
      for (int round = 0; round < Math.min(spins, Waiting.SPINS) && turnstile.isLocked(); round++) {
        Thread.onSpinWait();
      }
      if (!turnstile.acquire(patience)) {
        return false;
      }
      readers.arrive();
      turnstile.release();
      return true;
    }

    @Override
    public void unlock() {
      Readers.Holds holds = readers.own();
      if (holds == null) {
        throw Misuse.byCaller("does not hold the read lock");
      }
      if (holds.reentries() > 0) {
        holds.setReentries(holds.reentries() - 1);
      } else {
        depart(holds);
      }
    }

    private void depart(Readers.Holds holds) {
      holds.depart();
      drained.wakeOnce();
    }

    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException("only the write lock has conditions");
    }
  }

  private final class WriteLock extends ReentrantOwnedLock {
    WriteLock(boolean fair, int spins) {
      super(fair, spins);
    }

    @Override
    boolean tryAcquire() {
      if (!super.tryAcquire()) {
        return false;
      }
      writing = CLAIMING;
      return keepIf(readers.isEmpty());
    }

    @Override
    boolean acquire(Patience patience) {
      if (readers.own() != null) {
        return Misuse.refuse(patience, "it holds the read lock, and asks for the write lock");
      }
      if (!super.acquire(patience)) {
        return false;
      }
      return keepIf(awaitReaders(patience));
    }

    @Override
    Turn takeTurn() {
      Turn turn = super.takeTurn();
      return () -> {
        turn.await();
        awaitReaders(Patience.ENDLESS);
      };
    }

    private boolean awaitReaders(Patience patience) {
      for (writing = CLAIMING; !readers.isEmpty(); writing = CLAIMING) {
        writing = WAITING;
        if (!drained.await(spins, patience)) {
          return false;
        }
      }
      return true;
    }

    private boolean keepIf(boolean alone) {
      if (!alone) {
        release();
      }
      return alone;
    }

    @Override
    void release() {
      writing = NOBODY;
      super.release();
    }

    @Override
    void requireMayAwait() {
      super.requireMayAwait();
      if (readers.own() != null) {
        throw Misuse.byCaller("holds the read lock too, so no writer could signal it");
      }
    }
  }

  private Object writeReplace() {
    return new SerialForm(isFair());
  }

  private record SerialForm(boolean fair) implements Serializable {
    private Object readResolve() {
      return new StripedReadWriteLock(fair);
    }
  }
}
