package dev.heddle.agent.internal.rewrite;

/** How much of a method the scheduler sees. All but the last have their blocking controlled. */
public enum Treatment {
  /** The user's code. Each access is seen, even when an atomic call has called it back. */
  USER,
  /** JDK code whose every access is seen, such as the collections and the locks. */
  SEEN,
  /** JDK code that only leads to a hook or to other code, such as {@code LockSupport}. */
  TRANSPARENT,
  /** JDK code with no shared state that a caller could notice. A call is no step. */
  PURE,
  /** A call is one step, which is assumed to conflict only with other such calls. */
  TRUSTED,
  /** A call is one step, and nothing is known of what it touches, so that no search is complete. */
  OPAQUE,
  /** JDK code that waits for the JVM or the system, and so needs real time and real threads. */
  UNCONTROLLED,
  /** Code that is left as it is. */
  UNTOUCHED;

  boolean showsAccesses() {
    return this == USER || this == SEEN;
  }
}
