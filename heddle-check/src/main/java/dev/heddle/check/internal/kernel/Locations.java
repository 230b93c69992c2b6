package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Tags;
import java.util.Arrays;

/** Numbers the (object, offset) pairs of one execution from zero, in the order they are met. */
public final class Locations {
  // Open addressing. A slot counts only if its number points back at it, so clearing is free.
  private int[] numbers = new int[256];
  private long[] identities = new long[128];
  private long[] offsets = new long[128];
  private int[] slots = new int[128];
  private int count;

  public void clear() {
    count = 0;
  }

  public boolean has(long tag, long offset) {
    return isTaken(slotOf(tag & Tags.IDENTITY, offset));
  }

  public int numberOf(long tag, long offset) {
    long identity = tag & Tags.IDENTITY;
    int slot = slotOf(identity, offset);
    if (isTaken(slot)) {
      return numbers[slot];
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

  private int slotOf(long identity, long offset) {
    int mask = numbers.length - 1;
    int slot = (int) (((identity * 1021 + offset) * 0x9e3779b97f4a7c15L) >>> 40) & mask;
    while (isTaken(slot)
        && (identities[numbers[slot]] != identity || offsets[numbers[slot]] != offset)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean isTaken(int slot) {
    return numbers[slot] < count && slots[numbers[slot]] == slot;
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
