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
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;

/**
 * A general-purpose lock. A thread that finds it taken tries again every microsecond or two, and
 * then parks until it is woken. Newcomers may overtake parked threads, which keeps the lock busy
 * while those wake up. It is not reentrant, and allocates only for a thread that is about to park.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    fails = STARVATION_FREE,
    constructorArguments = "0",
    id = "two-phase-lock")
public final class SpinThenParkLock extends ParkingLock {
  // Invariant: locked alone decides who holds the lock. Threads that have spun in vain line up in
  // sleepers, and the one at the front waits in heir for each release.
  // Progress: a thread that reaches the front tries the lock before it parks, so nothing is lost if
  // the one before was woken and then gave up.
  // Ordering: the releasing store is volatile, so that wake cannot miss a thread that missed it.
  private static final VarHandle LOCKED =
      Handles.field(MethodHandles.lookup(), "locked", boolean.class);

  /** Its waiters form no line, so more processors are no reason to spin for longer. */
  private static final int MOST_ROUNDS = Waiting.SPINS + 16;

  private final int spins;
  private final ClhQueue sleepers = new ClhQueue();
  private final WaitSlot heir =
      new WaitSlot() {
        @Override
        protected boolean isReady() {
          return tryAcquire();
        }
      };
  private volatile boolean locked;

  /** Creates a free lock whose waiters spin for some tens of microseconds. */
  public SpinThenParkLock() {
    this(Waiting.ROUNDS_BEFORE_PARKING);
  }

  /**
   * Creates a free lock whose waiters spin or yield for at most this many rounds before they park.
   */
  public SpinThenParkLock(int spins) {
    this.spins = Math.min(Arguments.atLeast(0, spins, "spins"), MOST_ROUNDS);
  }

  @Override
  boolean tryAcquire() {
    return !locked && LOCKED.compareAndSet(this, false, true);
  }

  @Override
  boolean acquire(Patience patience) {
    return LOCKED.compareAndSet(this, false, true) || contend(patience);
  }

  private boolean contend(Patience patience) {
    // Each look takes the holder's cache line, so they are few and far between.
    for (int round = 0; round < spins && !patience.isSpent(); ) {
      round = Waiting.lingerBeforeParking(round);
      if (tryAcquire()) {
        return true;
      }
    }
    ClhQueue.Place front = sleepers.enter(0, patience, ownership);
    if (front == null) {
      return false;
    }
    boolean acquired = heir.await(0, patience, ownership);
    front.open();
    return acquired;
  }

  @Override
  List<Thread> sleepers() {
    List<Thread> all = sleepers.sleepers();
    Thread first = heir.sleeper();
    if (first != null) {
      all.add(first);
    }
    return all;
  }

  @Override
  void release() {
    locked = false;
    heir.wakeOnce();
  }

  @Override
  public boolean isLocked() {
    return locked;
  }
}
