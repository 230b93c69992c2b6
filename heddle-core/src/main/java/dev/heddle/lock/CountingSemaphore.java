package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import dev.heddle.internal.WaitSlot;
import dev.heddle.internal.Waiting;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;

/**
 * A count of permits that any thread may take and give, to use in place of {@code Semaphore}. A
 * release happens-before each acquisition that follows it.
 *
 * <p>Waiters are served in order, so one that needs many permits holds up those behind it. A
 * newcomer may overtake them all unless the semaphore is fair, and {@code tryAcquire} without a
 * timeout always may. A negative number of permits to take or give is an {@code
 * IllegalArgumentException}.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    sections = "acquire/release",
    constructorArguments = "1, false, 0",
    threads = 2,
    id = "counting-semaphore",
    bookSection = "8.5")
@Guarantee(value = STARVATION_FREE, when = "if fair")
public final class CountingSemaphore implements Serializable {
  // Invariant: permits alone says what can be taken. Threads that found too few line up, and only
  // the one at the front waits in heir for releases.
  // Progress: a thread that reaches the front tries before it parks, so a release that was enough
  // for several passes down the line, and nothing is lost if the one before gave up.
  // Ordering: a release is an atomic update, so wake cannot miss a thread that missed it. The line
  // orders the accesses to wanted.
  private static final VarHandle PERMITS =
      Handles.field(MethodHandles.lookup(), "permits", long.class);

  private final boolean fair;
  private final int spins;
  private final ClhQueue line = new ClhQueue();
  private final WaitSlot heir =
      new WaitSlot() {
        @Override
        protected boolean isReady() {
          return take(wanted);
        }
      };

  private volatile long permits; // A long, so that racing releases cannot make it wrap.

  /** How many permits the thread at the front of the line needs. */
  private int wanted;

  /** Creates one that is not fair. The number of permits may be negative. */
  public CountingSemaphore(int permits) {
    this(permits, false);
  }

  /** Creates one, which if {@code fair} serves threads in the order of their arrival. */
  public CountingSemaphore(int permits, boolean fair) {
    this(permits, fair, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates one whose first waiter spins or yields for this many rounds before it parks. */
  public CountingSemaphore(int permits, boolean fair, int spins) {
    this.permits = permits;
    this.fair = fair;
    this.spins = Arguments.atLeast(0, spins, "spins");
  }

  /** Waits for a permit, and takes it. */
  public void acquire() throws InterruptedException {
    acquire(1);
  }

  /** Waits for this many permits, and takes them all at once. */
  public void acquire(int count) throws InterruptedException {
    takeOrThrow(checked(count), Patience.UNTIL_INTERRUPTED);
  }

  /** As {@link #acquire()}, but waits through interrupts and keeps them. */
  public void acquireUninterruptibly() {
    acquireUninterruptibly(1);
  }

  /** As {@link #acquire(int)}, but waits through interrupts and keeps them. */
  public void acquireUninterruptibly(int count) {
    takeInTurn(checked(count), Patience.ENDLESS);
  }

  /** Takes a permit if there is one, and tells whether it did. */
  public boolean tryAcquire() {
    return take(1);
  }

  /** Takes this many permits if they are there, and tells whether it did. */
  public boolean tryAcquire(int count) {
    return take(checked(count));
  }

  /** As {@link #acquire()}, but returns false if the time runs out first. */
  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return tryAcquire(1, timeout, unit);
  }

  /** As {@link #acquire(int)}, but returns false if the time runs out first. */
  public boolean tryAcquire(int count, long timeout, TimeUnit unit) throws InterruptedException {
    return takeOrThrow(checked(count), Patience.ofNanos(unit.toNanos(timeout)));
  }

  /** Adds a permit, which the caller need not have taken. */
  public void release() {
    release(1);
  }

  /**
   * Adds this many permits.
   *
   * @throws Error if there would be more than an int can count, as the JDK's semaphore does
   */
  public void release(int count) {
    if (permits + checked(count) > Integer.MAX_VALUE) {
      throw new Error("a semaphore cannot add " + count + " permits to " + permits);
    }
    PERMITS.getAndAdd(this, (long) count); // Linearizes here.
    heir.wakeOnce();
  }

  /** Returns the number of permits, which is negative while some are owed. */
  public int availablePermits() {
    return (int) Math.min(permits, Integer.MAX_VALUE);
  }

  /** Sets the number of permits to zero, and returns what it was. */
  public int drainPermits() {
    long drained = (long) PERMITS.getAndSet(this, 0L);
    heir.wakeOnce(); // With a debt gone, a wait for no permits is over.
    return (int) Math.min(drained, Integer.MAX_VALUE);
  }

  /** Tells whether newcomers queue behind the threads that wait. */
  public boolean isFair() {
    return fair;
  }

  /** Estimates how many threads wait for permits. One that still spins may be missed. */
  public int getQueueLength() {
    return line.sleepers().size() + (heir.sleeper() == null ? 0 : 1);
  }

  /** Tells whether {@link #getQueueLength} counts any thread. */
  public boolean hasQueuedThreads() {
    return getQueueLength() > 0;
  }

  @Override
  public String toString() {
    return super.toString() + "[Permits = " + permits + "]";
  }

  private boolean takeOrThrow(int count, Patience patience) throws InterruptedException {
    Patience.throwIfInterrupted();
    if (takeInTurn(count, patience)) {
      return true;
    }
    Patience.throwIfInterrupted();
    return false;
  }

  private boolean takeInTurn(int count, Patience patience) {
    // A fair call tries only once, as it could lose that race for ever.
    if (fair ? line.isEmpty() && takeFrom(permits, count) : take(count)) {
      return true;
    }
    ClhQueue.Place front = line.enter(0, patience, this);
    if (front == null) {
      return false;
    }
    try {
      wanted = count;
      return heir.await(spins, patience, this);
    } finally {
      front.open();
    }
  }

  private boolean take(int count) {
    for (long found = permits; found >= count; found = permits) { // A failure linearizes here.
      if (takeFrom(found, count)) {
        return true;
      }
    }
    return false;
  }

  private boolean takeFrom(long found, int count) {
    return found >= count
        && PERMITS.compareAndSet(this, found, found - count); // Linearizes on success.
  }

  private static int checked(int count) {
    return Arguments.atLeast(0, count, "permits");
  }

  private Object writeReplace() {
    return new SerialForm(availablePermits(), fair);
  }

  private record SerialForm(int permits, boolean fair) implements Serializable {
    private Object readResolve() {
      return new CountingSemaphore(permits, fair);
    }
  }
}
