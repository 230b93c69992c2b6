package dev.heddle.check.internal.model;

/**
 * An object's identity and state in one word: who made it, its number among what they made, and
 * whether other threads can reach it. The identity does not depend on the schedule.
 */
public final class Tags {
  static final int SERIAL_BITS = 28;
  public static final long SERIAL = (1L << SERIAL_BITS) - 1;
  public static final long IDENTITY = (1L << 60) - 1;

  /** More than one thread may reach it, so each access is a step. */
  public static final long SHARED = 1L << 60;

  /** It outlives the execution, so writes to it are undone. */
  public static final long PERSISTENT = 1L << 61;

  /** A table that the compiler made and nothing writes. */
  public static final long FROZEN = 1L << 62;

  /** An array that an opaque JDK object may read and write at any time. */
  public static final long KEPT = 1L << 63;

  /** The origin of objects that the checker made, or first saw after the JDK made them. */
  public static final long MACHINE = 65L << SERIAL_BITS;

  /** The origin of objects that have no tag, while a state is described. */
  public static final long UNTAGGED = 66L << SERIAL_BITS;

  private Tags() {}

  /** Skips the two origins above, which cannot move: replay tokens depend on identity hashes. */
  public static long origin(int thread) {
    return (thread + (thread < 64 ? 1L : 3L)) << SERIAL_BITS;
  }

  /** Returns the origin of a class's statics and of what its initialiser makes. */
  public static long origin(Class<?> type) {
    return Integer.toUnsignedLong(type.getName().hashCode() | Integer.MIN_VALUE) << SERIAL_BITS;
  }

  public static boolean isShared(long tag) {
    return (tag & SHARED) != 0;
  }

  /** Scrambles a word, by the finaliser of SplitMix64. */
  public static long mix(long word) {
    long mixed = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
