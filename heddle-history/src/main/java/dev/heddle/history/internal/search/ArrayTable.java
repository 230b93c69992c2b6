package dev.heddle.history.internal.search;

import java.util.Arrays;

/** Numbers sequences of ints from zero, so that equal sequences get the same number. */
final class ArrayTable {
  private int[] pool = new int[32];
  private int[] offsets = new int[16];
  private int[] hashes = new int[16];
  // One more than the number, so that zero marks a free slot.
  private int[] slots = new int[16];
  private int size;

  /** Returns the number of the first {@code length} elements of {@code sequence}. */
  int intern(int[] sequence, int length) {
    int hash = length;
    for (int i = 0; i < length; i++) {
      hash = (Integer.rotateLeft(hash, 15) + sequence[i]) * 0x9e3779b1;
    }
    hash ^= hash >>> 15;
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int id = slots[slot] - 1;
      if (hashes[id] == hash
          && Arrays.equals(pool, offsets[id], offsets[id + 1], sequence, 0, length)) {
        return id;
      }
    }
    int offset = offsets[size];
    pool = Growth.ensure(pool, offset + length);
    offsets = Growth.ensure(offsets, size + 2);
    hashes = Growth.ensure(hashes, size + 1);
    System.arraycopy(sequence, 0, pool, offset, length);
    hashes[size] = hash;
    offsets[++size] = offset + length;
    slots[slot] = size;
    if (size > slots.length / 2) {
      grow();
    }
    return size - 1;
  }

  /** Copies a sequence to the start of {@code into}, and returns its length. */
  int copy(int id, int[] into) {
    int length = offsets[id + 1] - offsets[id];
    System.arraycopy(pool, offsets[id], into, 0, length);
    return length;
  }

  /** Returns whether {@code larger} has each bit of {@code smaller}, which is no longer. */
  boolean hasBitsOf(int larger, int smaller) {
    int distance = offsets[larger] - offsets[smaller];
    for (int i = offsets[smaller + 1] - 1; i >= offsets[smaller]; i--) {
      if ((pool[i] & ~pool[i + distance]) != 0) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    slots = new int[Growth.doubled(slots.length)];
    int mask = slots.length - 1;
    for (int id = 0; id < size; id++) {
      int slot = hashes[id] & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = id + 1;
    }
  }
}
