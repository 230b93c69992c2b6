package dev.heddle.sort;

import java.util.Arrays;
import java.util.function.Consumer;

/** Sorts ints that are nearly in order, in fewer passes than dealing them would take. */
final class Presorted {
  /** With more than one key in this many out of place, dealing is as quick. */
  private static final int STRAYS_ONE_IN = 8;

  /** How many strays are put up with at the start, where their share says little. */
  private static final int EARLY_STRAYS = 64;

  private static final int MOST_RUNS = 8;

  /** The JDK's sort merges runs, unless they are short. */
  private static final int SHORTEST_RUN = 128;

  private Presorted() {}

  /**
   * Sorts the keys and returns true, or returns false and leaves them in some other order. It gives
   * up on random keys after about a hundred.
   *
   * @param sort sorts a smaller array
   */
  static boolean trySort(int[] keys, Consumer<int[]> sort) {
    if (hasFewRuns(keys)) {
      Arrays.sort(keys);
      return true;
    }
    if (seemsDescending(keys)) {
      for (int low = 0, high = keys.length - 1; low < high; low++, high--) {
        int key = keys[low];
        keys[low] = keys[high];
        keys[high] = key;
      }
    }
    return mergeStrays(keys, sort);
  }

  /** Tells whether the keys are a few long stretches that each only rise or only fall. */
  private static boolean hasFewRuns(int[] keys) {
    int end = 0;
    for (int run = 0; run < MOST_RUNS && end < keys.length; run++) {
      int start = end++;
      while (end < keys.length && keys[end - 1] <= keys[end]) {
        end++;
      }
      if (keys[start] == keys[end - 1]) {
        while (end < keys.length && keys[end - 1] >= keys[end]) {
          end++;
        }
      }
      if (end - start < SHORTEST_RUN && end < keys.length) {
        return false;
      }
    }
    return end == keys.length;
  }

  /** Samples 32 steps across the array, of which nearly all must fall. */
  private static boolean seemsDescending(int[] keys) {
    int stride = (keys.length - 1) / 32;
    int falls = 0;
    for (int step = 0; step < 32; step++) {
      falls += keys[step * stride] > keys[(step + 1) * stride] ? 1 : 0;
    }
    return falls >= 26;
  }

  /**
   * Keeps an ascending sequence at the front, sets the other keys aside, and merges those back in.
   * Of two keys out of order either may be the stray, so both are set aside.
   */
  private static boolean mergeStrays(int[] keys, Consumer<int[]> sort) {
    int[] strays = new int[EARLY_STRAYS];
    int count = 0;
    int kept = 0;
    for (int index = 0; index < keys.length; index++) {
      int key = keys[index];
      if (kept == 0 || keys[kept - 1] <= key) {
        keys[kept++] = key;
      } else if (count >= EARLY_STRAYS + index / STRAYS_ONE_IN) {
        System.arraycopy(strays, 0, keys, kept, count);
        return false;
      } else {
        strays = count == strays.length ? Arrays.copyOf(strays, 2 * count) : strays;
        strays[count++] = keys[--kept];
        strays[count++] = key;
      }
    }
    strays = Arrays.copyOf(strays, count);
    sort.accept(strays);
    while (count > 0) {
      int stray = strays[count - 1];
      int found = Arrays.binarySearch(keys, 0, kept, stray);
      int place = found < 0 ? -found - 1 : found;
      System.arraycopy(keys, place, keys, place + count, kept - place);
      keys[place + --count] = stray;
      kept = place;
    }
    return true;
  }
}
