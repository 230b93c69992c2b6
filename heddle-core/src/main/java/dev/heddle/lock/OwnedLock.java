package dev.heddle.lock;

import dev.heddle.internal.AbstractLock;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Makes a complete {@code Lock} of a mutual exclusion algorithm, by adding an owner, conditions and
 * optionally reentrancy.
 */
abstract class OwnedLock extends AbstractLock {
  // Ordering: only the holder writes these, so the algorithm orders the writes. Any thread may read
  // owner, opaquely, but it can find itself there only if that was its own latest write.
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Thread.class);

  @SuppressWarnings("unused") // Through its handle.
  private @Nullable Thread owner;

  private int reentries;

  /** What a waiter parks on. */
  final Ownership ownership;

  OwnedLock() {
    this(new Ownership());
  }

  OwnedLock(Ownership ownership) {
    this.ownership = ownership;
  }

  /** A place that was taken in a lock's line for some thread. */
  interface Turn {
    /** Runs the rest of the algorithm's entry, on that thread. */
    void await();
  }

  /** Runs the algorithm's entry if that needs no waiting, and tells whether it did. */
  abstract boolean tryAcquire();

  /** Runs the algorithm's entry, or returns false once the patience is spent. */
  abstract boolean acquire(Patience patience);

  /**
   * Runs the part of the entry that fixes a thread's turn, for a waiter that the holder signals. A
   * lock that is not fair has no such part.
   */
  Turn takeTurn() {
    return () -> acquire(Patience.ENDLESS);
  }

  /** Runs the algorithm's exit. */
  abstract void release();

  /** Tells whether some thread holds the lock. It is for monitoring, as that may change at once. */
  public abstract boolean isLocked();

  boolean isReentrant() {
    return false;
  }

  /** Tells whether the caller holds the lock. */
  public boolean isHeldByCurrentThread() {
    return Thread.currentThread().equals(owner());
  }

  /** Returns how many times the caller holds the lock. */
  public int getHoldCount() {
    return isHeldByCurrentThread() ? reentries + 1 : 0;
  }

  @Override
  protected final boolean take(Patience patience) {
    if (isHeldByCurrentThread()) {
      return reenter() || Misuse.refuse(patience, "it holds this lock, which is not reentrant");
    }
    return ownIf(acquire(patience));
  }

  @Override
  public boolean tryLock() {
    if (isHeldByCurrentThread()) {
      return reenter();
    }
    return ownIf(tryAcquire());
  }

  private boolean reenter() {
    if (isReentrant()) {
      reentries = Misuse.oneMore(reentries + 1) - 1;
    }
    return isReentrant();
  }

  private boolean ownIf(boolean acquired) {
    if (acquired) {
      OWNER.setOpaque(this, Thread.currentThread());
      show(Thread.currentThread());
    }
    return acquired;
  }

  /**
   * Releases one hold.
   *
   * @throws IllegalMonitorStateException if the caller does not hold the lock, which is unharmed
   */
  @Override
  public void unlock() {
    requireHeld();
    if (reentries > 0) {
      reentries--;
    } else {
      show(null);
      OWNER.setOpaque(this, (Thread) null);
      release();
    }
  }

  /**
   * Returns a condition that signals its waiters in order, and never wakes one spuriously. A signal
   * passes over those that have given up. In a fair lock, it puts the waiter in line.
   */
  @Override
  public Condition newCondition() {
    return new LockCondition(this);
  }

  @Override
  public String toString() {
    Thread holder = owner();
    return name() + (holder == null ? "[unlocked]" : "[locked by " + holder.getName() + "]");
  }

  String name() {
    return getClass().getSimpleName() + "@" + Integer.toHexString(hashCode());
  }

  /** Tells the JVM of a new holder. */
  void show(@Nullable Thread holder) {
    ownership.show(holder);
  }

  /** Returns the holder as of some earlier moment. */
  final @Nullable Thread owner() {
    return (Thread) OWNER.getOpaque(this);
  }

  final void requireHeld() {
    if (!isHeldByCurrentThread()) {
      throw Misuse.byCaller("does not hold " + this);
    }
  }

  /** Throws unless the caller may wait on a condition. */
  void requireMayAwait() {
    requireHeld();
  }

  /** Gives up every hold, to wait on a condition, and returns what {@link #resume} needs. */
  int suspend() {
    int saved = reentries;
    reentries = 0;
    unlock();
    return saved;
  }

  /** Takes back the holds that {@link #suspend} gave up. */
  final void resume(Turn turn, int saved) {
    turn.await();
    ownIf(true);
    reentries = saved;
  }
}
