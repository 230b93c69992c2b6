package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Natives;
import org.jspecify.annotations.Nullable;

/** Lets one thread sleep until another gives it the turn, whatever interrupts it meanwhile. */
final class Turn {
  private static final long INTERRUPTED = Natives.offsetOf(Thread.class, "interrupted");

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
