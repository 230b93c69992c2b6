package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Natives;
import org.jspecify.annotations.Nullable;

/** Lets one thread sleep until another gives it the turn, whatever interrupts it meanwhile. */
final class Turn {
  private static final long INTERRUPTED = Natives.offsetOf(Thread.class, "interrupted");

  /** The turn often comes back at once, and waking a thread on an idle core takes far longer. */
  private static final int YIELDS_BEFORE_SLEEP = 80;

  // A yield that takes this long has given the core to another process, and lingering then loses.
  private static final long NANOS_OF_A_SLOW_YIELD = 1_000_000;
  private static final long NANOS_WITHOUT_LINGERING = 100_000_000;

  private static volatile long lastSlowYield = System.nanoTime() - NANOS_WITHOUT_LINGERING;

  private final Thread thread;
  private volatile boolean isGiven;

  /** An interrupt would end every sleep at once, so it is kept here until the turn comes. */
  private volatile boolean keepsInterrupt;

  /** The monitor that the thread must really wait on, as only that releases it. */
  @Nullable Object monitor;

  Turn(Thread thread) {
    this.thread = thread;
  }

  void give() {
    Object waitedOn = monitor;
    if (waitedOn == null) {
      isGiven = true;
      Natives.unpark(thread);
    } else {
      synchronized (waitedOn) {
        isGiven = true;
        waitedOn.notifyAll();
      }
    }
  }

  void await() {
    Object waitedOn = monitor;
    if (waitedOn == null) {
      linger();
    }
    while (!isGiven) {
      if (Natives.getFlag(thread, INTERRUPTED)) {
        keepsInterrupt = true;
        Natives.putFlag(thread, INTERRUPTED, false);
      }
      if (waitedOn == null) {
        Natives.park(0);
      } else {
        try {
          waitedOn.wait();
        } catch (InterruptedException e) {
          keepsInterrupt = true;
        }
      }
    }
    isGiven = false;
    if (keepsInterrupt) {
      Natives.putFlag(thread, INTERRUPTED, true);
      keepsInterrupt = false;
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yields.
  private void linger() {
    long before = System.nanoTime();
    for (int i = 0;
        i < YIELDS_BEFORE_SLEEP && !isGiven && before - lastSlowYield > NANOS_WITHOUT_LINGERING;
        i++) {
      Thread.yield();
      long after = System.nanoTime();
      if (after - before > NANOS_OF_A_SLOW_YIELD && isGiven) {
        lastSlowYield = after;
      }
      before = after;
    }
  }

  /** Waits once, for at most so many nanoseconds, and tells whether the turn has come. */
  boolean poll(long nanos) {
    if (!isGiven) {
      Natives.park(nanos);
    }
    if (!isGiven) {
      return false;
    }
    isGiven = false;
    return true;
  }

  void keepInterrupt() {
    keepsInterrupt = true;
  }

  boolean keepsInterrupt() {
    return keepsInterrupt;
  }

  /** The flag is read first, as {@link #await} clears it last. */
  boolean isInterrupted() {
    return Natives.getFlag(thread, INTERRUPTED) || keepsInterrupt;
  }

  /** Clears the interrupt status of the thread, which has the turn, and returns what it was. */
  boolean takeInterrupt() {
    boolean was = Natives.getFlag(thread, INTERRUPTED);
    Natives.putFlag(thread, INTERRUPTED, false);
    return was;
  }
}
