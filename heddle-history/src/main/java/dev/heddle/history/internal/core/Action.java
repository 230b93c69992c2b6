package dev.heddle.history.internal.core;

/** What a call does, whatever a history names it. */
public enum Action {
  /** Returns the whole state as its output. */
  READ,
  WRITE,
  /** Finds its output in the register, and leaves its input. */
  CAS,
  /** Finds anything but its input in the register. */
  CAS_MISS,
  APPEND,
  /** Its input is a list of reads and writes. */
  TRANSACTION,
  READ_TRANSACTION,
  /** Adds its input to a counter, and returns the number before. */
  GET_AND_ADD,
  ADD_AND_GET,
  /** Returns whether the element was new to the set. */
  ADD,
  REMOVE,
  CONTAINS,
  /** Enqueues or pushes. */
  PUT,
  /** Dequeues or pops. The output null means empty. */
  TAKE,
  PEEK,
  /** Takes until nothing is left. It is split into takes before it is judged. */
  DRAIN,
  /** A call of a user's model. Its cell is null and its input is the function and the argument. */
  CUSTOM
}
