package dev.heddle.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where one thread at a time waits for something: it spins, yields, and then parks until woken.
 * Whoever may have made {@link #isReady} true, by a volatile write, calls {@link #wake} next.
 */
public abstract class WaitSlot {
  // Ordering: the waiter writes sleeper and then tests, and the waker makes the test true and then
  // reads sleeper. All four are volatile, so one of the two sees the other's write.
  private static final VarHandle SLEEPER =
      Handles.field(MethodHandles.lookup(), "sleeper", Thread.class);

  private volatile @Nullable Thread sleeper;

  /** Creates a slot with nobody in it. */
  protected WaitSlot() {}

  /** Tells whether the wait is over. A wait does not ask again once this has returned true. */
  protected abstract boolean isReady();

  /** Waits, parking after {@code spins} rounds. Returns false if the patience ran out first. */
  public final boolean await(int spins, Patience patience) {
    return await(spins, patience, this);
  }

  /** The same, but a thread dump shows the caller as waiting for {@code blocker}. */
  public final boolean await(int spins, Patience patience, Object blocker) {
    boolean mayGiveUp = !patience.isEndless(); // So that an endless wait reads only its own slot.
    for (int round = 0; !isReady(); round = Waiting.beforeParking(round)) {
      if (mayGiveUp && patience.isSpent()) {
        return false;
      }
      if (round >= spins) {
        return sleep(patience, blocker);
      }
    }
    return true;
  }

  private boolean sleep(Patience patience, Object blocker) {
    boolean interrupted = false;
    try {
      do {
        sleeper = Thread.currentThread();
        if (isReady()) {
          return true;
        }
        interrupted |= patience.park(blocker);
      } while (!patience.isSpent());
      return false;
    } finally {
      sleeper = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns the thread that has parked here, or null. It is for monitoring. */
  public final @Nullable Thread sleeper() {
    return sleeper;
  }

  /** Makes the waiter, if it has parked, test again. */
  public final void wake() {
    LockSupport.unpark(sleeper);
  }

  /** Does what {@link #wake} does, and spares the wakers who follow soon after a system call. */
  public final void wakeOnce() {
    if (sleeper != null) {
      Thread woken = (Thread) SLEEPER.getAndSet(this, (Thread) null);
      try {
        LockSupport.unpark(woken);
      } catch (StackOverflowError e) {
        if (sleeper == null) {
          sleeper = woken; // Or no later waker would find it.
        }
        throw e;
      }
    }
  }
}
