package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Sync;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code LockSupport}. */
public final class StandInLockSupport {
  private StandInLockSupport() {}

  public static void park() {
    Sync.park(Sync.FOR_EVER);
  }

  public static void park(Object blocker) {
    park();
  }

  public static void parkNanos(long nanos) {
    Sync.park(nanos);
  }

  public static void parkNanos(Object blocker, long nanos) {
    parkNanos(nanos);
  }

  public static void parkUntil(long deadline) {
    Sync.park(Sync.until(deadline));
  }

  public static void parkUntil(Object blocker, long deadline) {
    parkUntil(deadline);
  }

  public static void unpark(@Nullable StandInThread thread) {
    if (thread != null) {
      Sync.unpark(thread.controlled());
    }
  }

  public static void setCurrentBlocker(Object blocker) {}

  static long getThreadId(StandInThread thread) {
    return thread.threadId();
  }
}
