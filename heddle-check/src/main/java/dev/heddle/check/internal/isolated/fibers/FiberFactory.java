package dev.heddle.check.internal.isolated.fibers;

import dev.heddle.check.internal.kernel.Fibers;
import java.util.concurrent.ThreadFactory;

/** Makes the fastest kind of fibers that this JVM has. */
public final class FiberFactory {
  private FiberFactory() {}

  /** Takes a factory for the extra platform threads, in case any are needed. */
  public static Fibers create(ThreadFactory threads) {
    return Runtime.version().feature() >= 21 && !Boolean.getBoolean("heddle.platformThreads")
        ? new ContinuationFibers()
        : new ThreadFibers(threads);
  }
}
