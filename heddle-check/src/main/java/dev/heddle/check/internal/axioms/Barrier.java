package dev.heddle.check.internal.axioms;

/** What a fence keeps in order. */
public enum Barrier {
  FULL,
  /** Earlier reads, before all later accesses. */
  LOADS,
  /** Earlier writes, before later writes. */
  STORES,
  /** Both of those: all but a write before a read. */
  LIGHT,
  /** Earlier writes, before all later accesses. */
  DRAIN,
  /** Nothing by itself, but later reads wait for the branches before it. */
  INSTRUCTIONS;

  boolean orders(Event earlier, Event later) {
    return switch (this) {
      case FULL -> true;
      case LOADS -> earlier.isAwaitedRead();
      case STORES -> earlier.isWrite() && later.isWrite();
      case LIGHT -> earlier.isRead() || later.isWrite();
      case DRAIN -> earlier.isWrite();
      case INSTRUCTIONS -> false;
    };
  }
}
