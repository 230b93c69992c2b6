package dev.heddle.simulate.internal.timing;

import org.jspecify.annotations.Nullable;

/** A simulated processor, and the one thread that it runs. */
final class Core {
  /** What a step asks of the hardware. */
  enum Demand {
    LOAD,

    /** A store that may wait in the buffer. */
    STORE,

    /** An update, a volatile store or a monitor's: it drains the buffer, and takes the line. */
    ATOMIC,

    /** A fence, or a call to the operating system: it drains the buffer. */
    DRAIN,

    NOTHING
  }

  final int index;
  final HiddenWrites writes = new HiddenWrites();

  /** When its thread goes on. */
  long time;

  /** Its thread's next step, where that lies, and whether its turn on the interconnect has come. */
  Demand demand = Demand.NOTHING;

  @Nullable Address address;
  boolean isServed;

  /** The same for the oldest store in its buffer, and when the one before that was done. */
  boolean isStoreServed;

  long storedAt;
  boolean awaitsBuffer;
  boolean isFencing;

  /** Its time when it last did, or suffered, anything but hit in its cache. */
  long disturbedAt;

  /** The length of the rounds that it repeats until it is disturbed, or zero. */
  long spinPeriod;

  /** When it began to wait for another thread, or -1. */
  long blockedAt = -1;

  long deadline;

  /** When its transaction began, or -1, and why that cannot commit, if so. */
  long transactionBegan = -1;

  Transactions.@Nullable Abort abort;

  Core(int index) {
    this.index = index;
  }

  boolean isInTransaction() {
    return transactionBegan >= 0;
  }

  /** Returns its store buffer's number on the agenda. */
  int bufferAgent() {
    return Long.SIZE + index;
  }
}
