package dev.heddle.lock;

import static java.util.Objects.requireNonNull;

import dev.heddle.internal.Patience;
import java.util.concurrent.locks.Condition;

/** A reentrant lock that leaves exclusion to the algorithm of another. */
abstract class ReentrantOwnedLock extends OwnedLock {
  /** The lock whose algorithm this one runs. Its own owner stays unset. */
  final ParkingLock mutex;

  ReentrantOwnedLock(boolean fair, int spins) {
    this(fair ? new AbortableClhLock(spins) : new SpinThenParkLock(spins));
  }

  private ReentrantOwnedLock(ParkingLock mutex) {
    super(mutex.ownership);
    this.mutex = mutex;
  }

  @Override
  final boolean isReentrant() {
    return true;
  }

  @Override
  boolean tryAcquire() {
    return mutex.tryAcquire();
  }

  @Override
  boolean acquire(Patience patience) {
    return mutex.acquire(patience);
  }

  @Override
  Turn takeTurn() {
    return mutex.takeTurn();
  }

  @Override
  void release() {
    mutex.release();
  }

  @Override
  public boolean isLocked() {
    return mutex.isLocked();
  }

  /** Tells whether waiters are served in the order of their arrival. */
  public boolean isFair() {
    return mutex instanceof AbortableClhLock;
  }

  /** Estimates how many threads wait for the lock. One that still spins may be missed. */
  public int getQueueLength() {
    return mutex.sleepers().size();
  }

  /** Tells whether {@link #getQueueLength} counts any thread. */
  public boolean hasQueuedThreads() {
    return getQueueLength() > 0;
  }

  /** Tells whether {@link #getQueueLength} counts this thread. */
  public boolean hasQueuedThread(Thread thread) {
    return mutex.sleepers().contains(requireNonNull(thread, "thread"));
  }

  /**
   * Estimates how many threads await a condition.
   *
   * @throws IllegalArgumentException if the condition is another lock's
   * @throws IllegalMonitorStateException if the caller does not hold the lock
   */
  public int getWaitQueueLength(Condition condition) {
    return LockCondition.countWaiters(this, condition);
  }

  /** Tells whether {@link #getWaitQueueLength} counts any thread. */
  public boolean hasWaiters(Condition condition) {
    return getWaitQueueLength(condition) > 0;
  }
}
