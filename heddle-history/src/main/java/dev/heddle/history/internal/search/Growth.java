package dev.heddle.history.internal.search;

import java.util.Arrays;

/** Grows the search's arrays. */
final class Growth {
  private Growth() {}

  static int doubled(int length) {
    if (length >= 1 << 30) {
      throw new OutOfMemoryError("a table of the search is as large as an array can be");
    }
    return 2 * length;
  }

  /** Returns {@code array}, or a copy with room for {@code needed} elements. */
  static int[] ensure(int[] array, int needed) {
    return needed <= array.length ? array : Arrays.copyOf(array, doubled(needed) / 4 * 3 + 4);
  }
}
