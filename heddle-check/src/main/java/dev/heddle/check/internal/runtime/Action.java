package dev.heddle.check.internal.runtime;

/** What an event does. */
public enum Action {
  READ,
  WRITE,
  SWAP,
  COMPARE_AND_SET,
  ADD,
  AND,
  OR,
  XOR,
  /** Applies a {@link Transition} to a {@link Cell}. */
  TRANSITION,
  /** Adds to a total that it does not read. Two of these commute. */
  ACCUMULATE,
  /** Moves the clock on, and like {@link #ACCUMULATE} conflicts only with reading it. */
  PASS_TIME,
  READ_CLOCK,
  /** Touches nothing. It gives a call that made no other step a place in the schedule. */
  NOTHING,
  /** Not a step: what its thread does next comes after all that some threads have done. */
  ORDER;

  private static final Action[] ALL = values();

  static Action at(int ordinal) {
    return ALL[ordinal];
  }
}
