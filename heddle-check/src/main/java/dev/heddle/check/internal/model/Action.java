package dev.heddle.check.internal.model;

/** What a step does. */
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
  /** Reads the clock for the kernel, to turn a timeout into a deadline. */
  PEEK_CLOCK,
  /** Moves the clock on to a deadline, unless it is there already. */
  REACH_DEADLINE,
  /** Touches nothing. It gives a call that made no other step a place in the schedule. */
  NOTHING,
  /** Not a step: what its thread does next comes after all that some threads have done. */
  ORDER;

  private static final Action[] ALL = values();

  public static Action at(int ordinal) {
    return ALL[ordinal];
  }

  public boolean isOnClock() {
    return this == PASS_TIME || this == READ_CLOCK || this == PEEK_CLOCK || this == REACH_DEADLINE;
  }
}
