package dev.heddle.check.internal.model;

import java.util.List;

/** Something for a report to say before the step at {@code position} in the trace. */
public record Remark(
    int position, int thread, Kind kind, String text, List<StackWalker.StackFrame> frames) {
  /** The thread of a gap that has the steps of more than one. */
  public static final int SEVERAL_THREADS = -1;

  /** What it is about. */
  public enum Kind {
    SPURIOUS_WAKE_UP,
    SPURIOUS_CAS_FAILURE,
    EARLY_TIMEOUT,
    TIMEOUT,
    CALL,
    RETURN,
    NOTE,
    MARK,
    /** An excerpt leaves out as many steps here as the text says. */
    GAP
  }
}
