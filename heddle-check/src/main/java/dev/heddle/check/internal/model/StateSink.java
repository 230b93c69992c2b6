package dev.heddle.check.internal.model;

/** Takes in the description of a state, word by word. */
public interface StateSink {
  /** The variable that stands for the clock. Its value counts in units of 2^{@link #CLOCK_UNIT}. */
  int CLOCK = 1;

  int CLOCK_UNIT = 46;

  /** Takes a word that must match exactly. */
  default void word(long word) {}

  /** Takes the value of a field, an element or a local, which may be a counter. */
  default void number(int variable, long value) {}

  /** Tells whether it needs to be told of a field of this variable even while that is zero. */
  default boolean isCounter(int variable) {
    return false;
  }

  /** Says that all the rest describes this many more objects, which a comparison may leave out. */
  default void beyondHorizon(int objects) {}
}
