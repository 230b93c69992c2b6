package dev.heddle.check.internal.runtime;

import java.util.Arrays;

/** Numbers the (object, offset) pairs of one execution from zero, in the order they are met. */
final class Locations {
  // Open addressing. A slot counts only if its number points back at it, so clearing is free.
  private int[] numbers = new int[256];
  private long[] identities = new long[128];
  private long[] offsets = new long[128];
  private int[] slots = new int[128];
  private int count;

  void clear() {
    count = 0;
  }

  int numberOf(long tag, long offset) {
    long identity = tag & Tags.IDENTITY;
    int mask = numbers.length - 1;
    int slot = (int) (((identity * 1021 + offset) * 0x9e3779b97f4a7c15L) >>> 40) & mask;
    for (int number = numbers[slot];
        number < count && slots[number] == slot;
        number = numbers[slot]) {
      if (identities[number] == identity && offsets[number] == offset) {
        return number;
      }
      slot = (slot + 1) & mask;
    }
    if (count == slots.length) {
      grow();
      return numberOf(tag, offset);
    }
    numbers[slot] = count;
    slots[count] = slot;
    identities[count] = identity;
    offsets[count] = offset;
    return count++;
  }

  private void grow() {
    int known = count;
    numbers = new int[known * 4];
    slots = new int[known * 2];
    identities = Arrays.copyOf(identities, known * 2);
    offsets = Arrays.copyOf(offsets, known * 2);
    count = 0;
    for (int number = 0; number < known; number++) {
      numberOf(identities[number], offsets[number]);
    }
  }
}
