package dev.heddle.check.internal.model;

/** How an execution ended. */
public enum Ending {
  /** Every thread that matters has finished. */
  COMPLETE,
  /** Some thread waits, and nothing can ever wake it. */
  BLOCKED,
  /** As {@link #BLOCKED}, but a thread that matters goes round a loop. */
  SPINNING,
  /** A thread ended with an exception, or the program exited with a status other than zero. */
  FAILED,
  /** It has a data race, where those are forbidden. */
  RACED,

  /** Another execution covers this one. */
  REDUNDANT,
  /** It was cut off, after too many steps or threads. */
  TOO_LONG,
  /** The subject did what the checker cannot follow. */
  UNCONTROLLED,
  /** It did not repeat what it did before under the same choices. */
  DIVERGED,
  /** The search was told to stop. */
  CANCELLED,
  /** A static initialiser has to run as steps. The machine runs the execution again. */
  RETRY
}
