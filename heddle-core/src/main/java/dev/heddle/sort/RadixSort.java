package dev.heddle.sort;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.sort.ParallelSort.startOf;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import java.util.Arrays;
import java.util.concurrent.Executor;

/**
 * A parallel sort of ints by their digits, to use in place of {@code Arrays.parallelSort}. It deals
 * the keys into buckets by the highest bits in which they differ, and then one thread sorts each
 * bucket within its cache, from the lowest digit up. A bucket too large for one thread is dealt
 * again. For other types, use {@link SampleSort}.
 *
 * <p>With n keys and p threads it takes O(n / p) time whatever the keys are, and needs a copy of
 * the array. An array that is already ascending is only read, and one that is nearly in order,
 * either way, is merged on one thread. An instance has no state, and any number of threads may
 * share it. It treats its executor and interrupts as {@link ParallelSort} does.
 *
 * <p>Threads deal as in Zagha and Blelloch, "Radix Sort for Vector Multiprocessors".
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "radix-sort")
public final class RadixSort {
  // Invariant: within a phase, no two tasks write the same element, and none reads what another
  // writes. A range holds the same keys from when it is dealt, in the array or in the buffer.
  // Progress: a bucket's keys differ in fewer bits than those it was dealt from, so dealing ends.
  // Ordering: all accesses are plain, and the crew's barrier separates the phases.

  /** A digit's counters, and the lines that its buckets are filling, must fit in a near cache. */
  private static final int MAX_DIGIT_BITS = 11;

  /** Dealing to more places than this at once misses in the cache of page addresses. */
  private static final int MAX_DEALT_BITS = 10;

  /** Buckets of about 2^13 keys fit in a near cache, and repay the clearing of their counters. */
  private static final int BUCKET_BITS = 13;

  /** Fewer keys than this are sorted sooner by comparing them. */
  private static final int FEW = 256;

  private static final int DEFAULT_GRAIN = 1 << 15;

  private final Crew crew;
  private final int grain;

  /** Creates a sort that uses every processor, by way of the common fork-join pool. */
  public RadixSort() {
    crew = Crew.common();
    grain = DEFAULT_GRAIN;
  }

  /** Creates a sort that uses up to {@code threads} threads, counting its caller. */
  public RadixSort(Executor executor, int threads) {
    this(executor, threads, DEFAULT_GRAIN);
  }

  /** Creates a sort that gives a thread no fewer than {@code grain} keys to deal. */
  public RadixSort(Executor executor, int threads, int grain) {
    crew = new Crew(executor, threads);
    this.grain = Arguments.atLeast(1, grain, "grain");
  }

  /** Sorts {@code array} into ascending order. */
  public void sort(int[] array) {
    int length = array.length;
    if (isAscending(array) || (length >= FEW && Presorted.trySort(array, this::sort))) {
      return;
    } else if (length / grain >= 2) {
      sortTogether(array, new int[length], array, 0, length);
    } else if (length < FEW) {
      Arrays.sort(array);
    } else {
      sortAlone(array, new int[length], array, 0, length, Integer.SIZE);
    }
  }

  /** Sorts a range of {@code source} into {@code result}, which is either it or {@code spare}. */
  private void sortTogether(int[] source, int[] spare, int[] result, int from, int to) {
    int length = to - from;
    int parts = Math.min(length / grain, crew.threads());
    int[] cuts = new int[parts + 1];
    Arrays.setAll(cuts, part -> from + startOf(part, parts, length));
    int[] differences = new int[parts];
    crew.run(
        parts,
        part -> differences[part] = differences(source, cuts[part], cuts[part + 1], source[from]));
    int differing = 0;
    for (int difference : differences) {
      differing |= difference;
    }
    if (differing == 0) {
      System.arraycopy(source, from, result, from, length);
      return;
    }
    int bits = bitsOf(differing);
    int wanted = Math.max(bitsOf(length) - BUCKET_BITS, bitsOf(parts) + 1);
    int dealtBits = Math.min(Math.min(wanted, MAX_DEALT_BITS), bits);
    int shift = bits - dealtBits;
    int[][] places = new int[parts][];
    crew.run(
        parts, part -> places[part] = count(source, cuts[part], cuts[part + 1], shift, dealtBits));
    int[] starts = ParallelSort.turnSizesIntoPlaces(places, from);
    crew.run(parts, part -> deal(source, spare, cuts[part], cuts[part + 1], shift, places[part]));

    // A bucket is large if it would keep one thread busy for long, or fall out of its cache.
    long large = Math.max(2L * grain, length / Math.max(8, 2 * parts));
    int buckets = 1 << dealtBits;
    crew.run(
        buckets,
        bucket -> {
          if (starts[bucket + 1] - starts[bucket] < large) {
            sortAlone(
                /* source= */ spare,
                /* spare= */ source,
                result,
                starts[bucket],
                starts[bucket + 1],
                shift);
          }
        });
    for (int bucket = 0; bucket < buckets; bucket++) {
      if (starts[bucket + 1] - starts[bucket] >= large) {
        sortTogether(
            /* source= */ spare, /* spare= */ source, result, starts[bucket], starts[bucket + 1]);
      }
    }
  }

  /** As {@link #sortTogether}, on this thread, for keys that differ only in their lowest bits. */
  private static void sortAlone(
      int[] source, int[] spare, int[] result, int from, int to, int bits) {
    int[] current = source;
    if (to - from < FEW) {
      Arrays.sort(current, from, to);
    } else {
      int widest = Math.min(MAX_DIGIT_BITS, bitsOf(to - from) - 1);
      for (int shift = 0, passes = (bits + widest - 1) / widest; passes > 0; passes--) {
        int digitBits = (bits - shift + passes - 1) / passes;
        int[] places = count(current, from, to, shift, digitBits);
        for (int digit = 0, place = from; digit < places.length; digit++) {
          int size = places[digit];
          places[digit] = place;
          place += size;
        }
        int[] next = current == source ? spare : source;
        deal(current, next, from, to, shift, places);
        current = next;
        shift += digitBits;
      }
    }
    if (current != result) {
      System.arraycopy(current, from, result, from, to - from);
    }
  }

  private static boolean isAscending(int[] keys) {
    for (int index = 1; index < keys.length; index++) {
      if (keys[index - 1] > keys[index]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the bits in which any key of a range differs from {@code first}. */
  private static int differences(int[] keys, int from, int to, int first) {
    int differing = 0;
    for (int index = from; index < to; index++) {
      differing |= keys[index] ^ first;
    }
    return differing;
  }

  /** Returns how many keys of a range have each value of a digit. */
  private static int[] count(int[] keys, int from, int to, int shift, int digitBits) {
    int[] sizes = new int[1 << digitBits];
    for (int index = from; index < to; index++) {
      sizes[digit(keys[index], shift, sizes)]++;
    }
    return sizes;
  }

  /** Copies each key of a range to the next place for its digit. */
  private static void deal(int[] source, int[] target, int from, int to, int shift, int[] places) {
    for (int index = from; index < to; index++) {
      int key = source[index];
      target[places[digit(key, shift, places)]++] = key;
    }
  }

  /** With its sign flipped, a key's digits are in its order. The mask spares a bounds check. */
  private static int digit(int key, int shift, int[] counters) {
    return ((key ^ Integer.MIN_VALUE) >>> shift) & (counters.length - 1);
  }

  private static int bitsOf(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }
}
