package dev.heddle.check.internal.kernel;

/** What a thread can be in, besides the calls that a workload numbers from zero. */
public final class CallNumbers {
  /** It is between two calls, where it may stop for good. */
  public static final int NONE = -1;

  /** It does work that it must go on with, but whose end is not in question. */
  public static final int UNNUMBERED = Long.SIZE;

  /** As {@link #UNNUMBERED}, for a critical section. */
  public static final int INSIDE = UNNUMBERED + 1;

  private CallNumbers() {}

  public static boolean isNumbered(int call) {
    return call > NONE && call < UNNUMBERED;
  }
}
