package dev.heddle.check.internal.memory;

/**
 * The earlier reads that a thread's next access depends on. A set of reads is a word, in which the
 * thread's reads take the bits in turn. So a read shares its bit with every 64th other, which can
 * only add dependencies.
 */
public final class Dependencies {
  /** The reads that its address, and the value that it writes, are computed from. */
  public long address;

  public long data;

  /** Those that a branch or an address has depended on so far. No later write passes them. */
  public long control;

  /** The reads since {@link #expect}. */
  public long loaded;

  /** Whether the access is a read that a later write of this thread might pass. */
  public boolean mayBeLate;

  /** Whether it was a write to an object that no other thread could reach. */
  public boolean wrotePrivately;

  /** How many accesses the thread has gone past without making them yet. */
  public int postponed;

  /** Whether the running code is not followed, so that each access must depend on all before it. */
  private boolean isChained = true;

  private int reads;
  private long reservedBit;

  /** Announces one access. */
  public void expect(long addressSources, long dataSources) {
    address = addressSources;
    data = dataSources;
    loaded = 0;
    mayBeLate = false;
    wrotePrivately = false;
    isChained = false;
  }

  /** Announces code that is not followed, and that is given values from these reads. */
  public void expectAny(long sources) {
    expect(sources, 0);
    isChained = true;
  }

  public boolean isChained() {
    return isChained;
  }

  /** Goes past the announced access, and returns what it will depend on when it is made. */
  public Dependencies postpone(boolean isRead) {
    Dependencies kept = new Dependencies();
    kept.expect(address, data);
    kept.control = control;
    kept.reservedBit = pass(isRead);
    return kept;
  }

  /** Returns the bit of a postponed read, and else zero. */
  public long reservedBit() {
    return reservedBit;
  }

  /** Goes past an access, and returns its bit if it reads. */
  long pass(boolean isRead) {
    long bit = !isRead ? 0 : reservedBit != 0 ? reservedBit : 1L << reads++;
    control |= address;
    loaded |= bit;
    address |= isChained ? bit : 0;
    return bit;
  }
}
