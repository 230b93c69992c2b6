package dev.heddle.sort;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import java.util.concurrent.Executor;
import java.util.function.IntUnaryOperator;

/**
 * A stable parallel sort, to use in place of {@code Arrays.parallelSort}. It picks splitters from a
 * sample, deals the elements into the buckets between them, and sorts each bucket on one thread.
 * Keys that equal a splitter get a bucket that needs no sorting, so repeated keys speed it up.
 *
 * <p>With n elements and p threads it is expected to take O((n log n) / p) time, and at worst takes
 * that of a sequential sort. It needs a copy of the array, and a byte for each element. If a
 * comparator throws, the array is unchanged.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "sample-sort",
    bookSection = "12.9")
public final class SampleSort extends ParallelSort {
  // Invariant: within a phase, no two tasks write the same element. The array is written only in
  // the last, when nothing can throw. A bucket takes the parts' elements in the order of the parts,
  // which with a stable sort of each bucket makes the whole stable.

  /** With a bucket between splitters and one for each, a bucket's number fits in a byte. */
  private static final int MAX_RANGES = 128;

  private static final int SAMPLES_PER_RANGE = 32;

  /** The golden ratio's fraction, whose multiples fall in step with no period in the input. */
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  private final Crew crew;
  private final int grain;

  /** Creates a sort that uses every processor, by way of the common fork-join pool. */
  public SampleSort() {
    crew = Crew.common();
    grain = DEFAULT_GRAIN;
  }

  /** Creates a sort that uses up to {@code threads} threads, counting its caller. */
  public SampleSort(Executor executor, int threads) {
    this(executor, threads, DEFAULT_GRAIN);
  }

  /** Creates a sort that gives a thread no fewer than {@code grain} elements to deal. */
  public SampleSort(Executor executor, int threads, int grain) {
    crew = new Crew(executor, threads);
    this.grain = Arguments.atLeast(1, grain, "grain");
  }

  @Override
  @SuppressWarnings("SuspiciousSystemArraycopy")
  <A> void sort(Keys<A> keys, A array, int length) {
    A buffer = keys.newArray(length);
    int shares = length / grain;
    if (shares < 2) {
      keys.sortSafely(array, buffer, 0, length);
      return;
    }
    int parts = Math.min(shares, crew.threads());
    int ranges = Math.min(Integer.highestOneBit(shares), MAX_RANGES);
    int[] starts = deal(keys, array, length, buffer, parts, ranges);
    crew.run(ranges, range -> keys.sort(buffer, starts[2 * range], starts[2 * range + 1]));
    crew.run(
        parts,
        part -> {
          int from = startOf(part, parts, length);
          System.arraycopy(buffer, from, array, from, startOf(part + 1, parts, length) - from);
        });
  }

  /** Copies the elements into {@code buffer} bucket by bucket, and returns where each starts. */
  private <A> int[] deal(Keys<A> keys, A array, int length, A buffer, int parts, int ranges) {
    IntUnaryOperator bucketOf = keys.buckets(array, splitters(keys, array, length, ranges), ranges);
    byte[] buckets = new byte[length];
    int[][] places = new int[parts][];
    crew.run(
        parts,
        part -> {
          int[] sizes = new int[2 * ranges];
          int end = startOf(part + 1, parts, length);
          for (int index = startOf(part, parts, length); index < end; index++) {
            int bucket = bucketOf.applyAsInt(index);
            buckets[index] = (byte) bucket;
            sizes[bucket]++;
          }
          places[part] = sizes;
        });
    int[] starts = turnSizesIntoPlaces(places, 0);
    crew.run(
        parts,
        part -> {
          int[] next = places[part];
          int end = startOf(part + 1, parts, length);
          for (int index = startOf(part, parts, length); index < end; index++) {
            keys.copy(array, index, buffer, next[Byte.toUnsignedInt(buckets[index])]++);
          }
        });
    return starts;
  }

  private static <A> A splitters(Keys<A> keys, A array, int length, int ranges) {
    int perRange = Math.min(SAMPLES_PER_RANGE, length / ranges);
    int samples = perRange * ranges;
    A sample = keys.newArray(samples);
    for (int each = 0; each < samples; each++) {
      keys.copy(array, (int) ((((each * SCATTER) >>> 33) * length) >>> 31), sample, each);
    }
    keys.sort(sample, 0, samples);
    A splitters = keys.newArray(ranges - 1);
    for (int range = 1; range < ranges; range++) {
      keys.copy(sample, range * perRange, splitters, range - 1);
    }
    return splitters;
  }
}
