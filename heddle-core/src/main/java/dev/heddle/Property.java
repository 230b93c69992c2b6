package dev.heddle;

import java.util.Locale;

/** Something that the checker can decide of a class or a program. */
public enum Property {
  /** Each call seems to take effect at one instant between its start and its return. */
  LINEARIZABLE,
  /** No thread waits for ever, except in a call that would also wait if calls ran one by one. */
  DEADLOCK_FREE,
  /** No thread ends with an exception, and no call throws what it never would in sequence. */
  NO_EXCEPTION;

  /** Returns the name that the command line and reports use, such as {@code deadlock-free}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
