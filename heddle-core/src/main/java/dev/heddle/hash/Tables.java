package dev.heddle.hash;

import static java.util.Objects.requireNonNull;

import dev.heddle.internal.Arguments;

/** What the hash tables agree on. */
final class Tables {
  /** The most buckets: the largest power of two that an array can have. Chains grow beyond it. */
  static final int MAX_BUCKETS = 1 << 30;

  static final int DEFAULT_CAPACITY = 16;

  /** More locks or counters than this would cost memory and spare no contention. */
  private static final int MAX_STRIPES = 1 << 10;

  private Tables() {}

  /** Returns a key's hash code, with its high bits folded into those that choose a bucket. */
  static int hash(Object key) {
    int code = requireNonNull(key, "key").hashCode();
    return code ^ (code >>> 16);
  }

  /** Returns a power of two of buckets, at least {@code capacity}. */
  static int buckets(int capacity) {
    return powerOfTwo(Math.min(Arguments.atLeast(0, capacity, "capacity"), MAX_BUCKETS));
  }

  /** Returns the capacity that holds this many entries at a load factor. */
  static int capacity(int entries, float loadFactor) {
    if (!(loadFactor > 0)) {
      throw new IllegalArgumentException("loadFactor must be above 0, was " + loadFactor);
    }
    return (int) Math.ceil(Arguments.atLeast(0, entries, "capacity") / (double) loadFactor);
  }

  /** Returns a power of two of locks or counters for this many writers. */
  static int stripes(int concurrency) {
    return powerOfTwo(Math.min(Arguments.atLeast(1, concurrency, "concurrency"), MAX_STRIPES));
  }

  private static int powerOfTwo(int least) {
    return least <= 1 ? 1 : Integer.highestOneBit(least - 1) << 1;
  }
}
