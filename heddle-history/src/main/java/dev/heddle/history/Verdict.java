package dev.heddle.history;

import java.util.Locale;

/** The answer of a check. */
public enum Verdict {
  /** The stated bounds were searched to the end, and nothing broke the property. */
  HOLDS,
  /** There is a counterexample. */
  VIOLATED,
  /** Time or memory ran out, or the subject did something that cannot be controlled. */
  UNDECIDED;

  /** Returns the word that reports use, such as {@code holds}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
