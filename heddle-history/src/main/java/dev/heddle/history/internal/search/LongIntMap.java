package dev.heddle.history.internal.search;

/** A hash map from longs to ints that are not negative. */
final class LongIntMap {
  static final int ABSENT = -1;

  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  private long[] keys = new long[16];
  // One more than the value, so that zero marks a free slot.
  private int[] values = new int[16];
  private int size;

  static long pair(int high, int low) {
    return (long) high << Integer.SIZE | low;
  }

  int get(long key) {
    return values[slotOf(key)] - 1;
  }

  void put(long key, int value) {
    int slot = slotOf(key);
    size += values[slot] == 0 ? 1 : 0;
    keys[slot] = key;
    values[slot] = value + 1;
    if (size > keys.length / 8 * 5) {
      grow();
    }
  }

  private int slotOf(long key) {
    int mask = keys.length - 1;
    int slot = (int) (((key ^ (key >>> 29)) * SPREAD) >>> Integer.SIZE) & mask;
    while (values[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[Growth.doubled(oldKeys.length)];
    values = new int[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldValues[i] != 0) {
        int slot = slotOf(oldKeys[i]);
        keys[slot] = oldKeys[i];
        values[slot] = oldValues[i];
      }
    }
  }
}
