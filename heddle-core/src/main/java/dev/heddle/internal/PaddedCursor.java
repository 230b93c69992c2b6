package dev.heddle.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A count that only grows, on a cache line of its own. */
public final class PaddedCursor extends Padding {
  private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), "count", long.class);

  /** The count. */
  public volatile long count;

  /** How far its mover knows that it may go. */
  public long limit;

  long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13;

  /** Creates a zero. */
  public PaddedCursor() {}

  /** Returns the count to the thread that moves it. */
  public long own() {
    return (long) COUNT.get(this);
  }

  /** Moves the count on if it is {@code expected}, for a count that several threads move. */
  public boolean compareAndSet(long expected, long next) {
    return COUNT.compareAndSet(this, expected, next);
  }

  /** Moves the count on, without the fence of a volatile write. */
  public void release(long next) {
    COUNT.setRelease(this, next);
  }
}
