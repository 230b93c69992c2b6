package dev.heddle.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The cheapest lock, for a few instructions: it has no owner, and unlocking needs no fence. */
public class SpinLock extends Padding {
  // Ordering: the release store pairs with the next holder's CAS.
  private static final VarHandle LOCKED =
      Handles.field(MethodHandles.lookup(), "locked", long.class);

  /**
   * Zero if it is free. A holder that has caught an error writes that here, since after a stack
   * overflow there may be no room to call {@link #unlock}. A long lies after the padding.
   */
  public volatile long locked;

  /** Creates a free lock. */
  public SpinLock() {}

  /** Takes the lock, which the caller must not hold. */
  public final void lock() {
    if (!LOCKED.compareAndSet(this, 0L, 1L)) {
      contend();
    }
  }

  /** Releases the lock, which the caller must hold. */
  public final void unlock() {
    LOCKED.setRelease(this, 0L);
  }

  private void contend() {
    boolean interrupted = false;
    for (int round = 0; locked != 0 || !LOCKED.compareAndSet(this, 0L, 1L); ) {
      interrupted |= Thread.interrupted(); // Or it could not sleep.
      round = Waiting.linger(round);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
