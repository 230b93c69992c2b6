package dev.heddle.check.internal.model;

/** Why an execution can go on in several ways. */
public enum Fork {
  /** Any thread that can take a step may be next. */
  THREAD,
  /** A thread picks its next call. */
  CALL,
  /** The JVM may do any of several things, such as wake any one waiter. */
  FREE,
  /** A random draw, or the passing of time. No outcome can stay away for ever. */
  CHANCE,
  /**
   * Any option but the first, such as a spurious wake-up or a stale read, may happen but not for
   * ever.
   */
  SPURIOUS
}
