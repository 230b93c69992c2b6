package dev.heddle.queue;

import dev.heddle.internal.Padding;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * One end of a two-lock queue: its lock, its waiters, and how many elements have passed it. An end
 * is ready while its count is less than its lead ahead of the opposite one's. The back's lead is
 * the capacity, and the front's is zero.
 */
final class QueueEnd<L> extends Padding {
  // Invariant: limit is never too high, so only a call that reaches it reads the opposite count.
  // Counts are longs, which never wrap in practice. unsignalled is at least the number of waiters
  // that no signal has reached, and at most the number of waiters.
  // Progress: each element that passes an end wakes one waiter at the other. A waiter writes
  // unsignalled and then reads the count, and a waker does the reverse, so one sees the other.
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition ready = lock.newCondition();
  private final int lead;
  private final int spins;
  private final Sleepers sleepers = new Sleepers();
  private final QueueEnd<L> opposite;
  private final Sleepers oppositeSleepers;
  private volatile long count;
  private long limit;

  /** The link at this end, guarded by its lock. */
  L link;

  /** Creates the back of an empty queue, and its front as the {@link #opposite}. */
  QueueEnd(L sentinel, int capacity, int spins) {
    this.link = sentinel;
    this.lead = capacity;
    this.spins = spins;
    this.opposite = new QueueEnd<>(this);
    this.oppositeSleepers = opposite.sleepers;
  }

  private QueueEnd(QueueEnd<L> back) {
    this.link = back.link;
    this.lead = 0;
    this.spins = back.spins;
    this.opposite = back;
    this.oppositeSleepers = back.sleepers;
  }

  QueueEnd<L> opposite() {
    return opposite;
  }

  long count() {
    return count;
  }

  void lock() {
    lock.lock();
  }

  void unlock() {
    lock.unlock();
  }

  /** Takes the lock and returns true if this end is ready, and otherwise returns false. */
  boolean tryEnter() {
    lock.lock();
    return stayIfReady();
  }

  /** As {@link #tryEnter}, but waits up to {@code nanos} for this end to be ready. */
  boolean enter(long nanos) throws InterruptedException {
    lock.lockInterruptibly();
    return stayIfReady() || (nanos > 0 && waitToEnter(Patience.ofNanos(nanos)));
  }

  /** Waits until this end is ready, and returns with the lock. */
  void enter() throws InterruptedException {
    lock.lockInterruptibly();
    if (!stayIfReady()) {
      waitToEnter(Patience.UNTIL_INTERRUPTED);
    }
  }

  /** Counts one element, and moves this end to a link, under the lock. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  void advance(L next) {
    link = next;
    count++;
  }

  /** Releases the lock, and wakes a waiter at the opposite end for each element that passed. */
  void leave(int passed) {
    lock.unlock();
    if (passed > 0 && oppositeSleepers.unsignalled > 0) {
      opposite.wake(passed);
    }
  }

  private boolean stayIfReady() {
    boolean stays = false;
    try {
      stays = isReady();
      return stays;
    } finally {
      if (!stays) {
        lock.unlock();
      }
    }
  }

  private boolean isReady() {
    long passed = count;
    if (passed >= limit) {
      limit = opposite.count + lead; // A call that finds the queue full or empty linearizes here.
    }
    return passed < limit;
  }

  private boolean waitToEnter(Patience patience) throws InterruptedException {
    for (int round = 0; round < spins && seemsBlocked() && !patience.isSpent(); ) {
      round = Waiting.beforeParking(round);
    }
    lock.lockInterruptibly();
    try {
      boolean inTime = true;
      while (inTime && !isReady()) {
        inTime = sleep(patience);
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      lock.unlock();
      throw e;
    }
    return stayIfReady();
  }

  private boolean seemsBlocked() {
    return count >= opposite.count + lead;
  }

  /** Waits for a signal, unless this end has become ready. Returns false if the time is up. */
  @SuppressWarnings({"WaitNotInLoop", "NonAtomicVolatileUpdate"}) // The caller loops and locks.
  private boolean sleep(Patience patience) throws InterruptedException {
    sleepers.all++;
    sleepers.unsignalled++;
    try {
      if (isReady()) {
        return true;
      } else if (patience.isTimed()) {
        return ready.awaitNanos(patience.remainingNanos()) > 0;
      }
      ready.await();
      return true;
    } finally {
      sleepers.all--;
      sleepers.unsignalled = Math.min(sleepers.unsignalled, sleepers.all);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private void wake(int most) {
    lock.lock();
    try {
      for (int left = Math.min(most, sleepers.unsignalled); left > 0; left--) {
        sleepers.unsignalled--;
        ready.signal();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Apart from the count, since the opposite end reads it in every call. */
  private static final class Sleepers extends Padding {
    int all;
    volatile int unsignalled;
  }
}
