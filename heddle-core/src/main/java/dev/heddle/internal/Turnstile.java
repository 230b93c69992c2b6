package dev.heddle.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Lets one thread at a time make a call that may wait, while the others park behind it. */
public final class Turnstile {
  private final ReentrantLock line;

  /** A call that waits until its patience is spent, and then returns null. */
  public interface Wait<T> {
    /** Makes the call. */
    @Nullable T call(Patience patience) throws InterruptedException;
  }

  /** Creates one, which if {@code fair} lets threads through in the order of their arrival. */
  public Turnstile(boolean fair) {
    line = new ReentrantLock(fair);
  }

  /** Makes the call in the caller's turn. Returns null if the time runs out before that. */
  public <T> @Nullable T pass(Patience patience, Wait<T> wait) throws InterruptedException {
    if (!patience.isTimed()) {
      line.lockInterruptibly();
    } else if (!line.tryLock(patience.remainingNanos(), TimeUnit.NANOSECONDS)) {
      return null;
    }
    try {
      return wait.call(patience);
    } finally {
      line.unlock();
    }
  }
}
