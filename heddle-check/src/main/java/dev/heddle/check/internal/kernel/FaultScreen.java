package dev.heddle.check.internal.kernel;

/** How the host tells the subject's own exceptions from all others. */
public interface FaultScreen {
  /** Returns only if {@code thrown} is the subject's own doing, and else ends the execution. */
  void screen(Throwable thrown);

  /** Ends the execution because of what has reached the bottom of a stack. */
  void crashed(Throwable thrown);
}
