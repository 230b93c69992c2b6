package dev.heddle.check.internal.kernel;

import java.util.concurrent.TimeUnit;

/** Virtual time, in nanoseconds. It passes when a thread sleeps or times out. */
public interface Clock {
  /** The wall clock's time when this one shows zero. */
  long EPOCH_MILLIS = 1_700_000_000_000L;

  /** A longer wait counts as one for ever. */
  long LONGEST_WAIT = TimeUnit.DAYS.toNanos(365 * 50);

  long nanoTime();

  /** Notes that the current thread has waited this long. */
  void pass(long nanos);

  default long currentTimeMillis() {
    return EPOCH_MILLIS + TimeUnit.NANOSECONDS.toMillis(nanoTime());
  }

  /** Returns the nanoseconds from now until a time on the wall clock. */
  default long until(long epochMillis) {
    long now = currentTimeMillis();
    return epochMillis <= now ? 0 : TimeUnit.MILLISECONDS.toNanos(epochMillis - now);
  }
}
