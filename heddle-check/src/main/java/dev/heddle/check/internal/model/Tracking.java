package dev.heddle.check.internal.model;

/** What is kept of an execution while it runs. */
public enum Tracking {
  /** Every step, as partial-order reduction needs. That bounds the execution's length. */
  TRACE,
  /** Only each thread's latest steps, so that memory does not grow with the length. */
  RECENT,
  /**
   * What each thread has seen, so that states can be compared. A spin goes round as it really does,
   * and nothing depends on how often a thread has timed out, woken or drawn a number before.
   */
  STATES,
  /**
   * Nothing, and nothing is left out either: a private access is a step too, and spins run as
   * written. The strategy decides when a wait times out.
   */
  LITERAL
}
