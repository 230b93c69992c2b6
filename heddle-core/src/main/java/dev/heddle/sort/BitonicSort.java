package dev.heddle.sort;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Layers;
import java.util.concurrent.Executor;

/**
 * A parallel sort by a bitonic network whose wires carry sorted blocks. A comparator of the network
 * merges two blocks, and leaves the lower half in the first. It is not stable.
 *
 * <p>With n elements and p threads it takes O((n / p) (log n + log<sup>2</sup> p)) time, whatever
 * the keys are. It needs a copy of the array.
 *
 * <p>Batcher, "Sorting Networks and their Applications", AFIPS Spring Joint Computer Conference,
 * 1968.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "bitonic-sort",
    bookSection = "12.8")
@Guarantee(fails = NO_EXCEPTION, when = "when equal keys must keep their order")
public final class BitonicSort extends ParallelSort {
  // Invariant: each block is sorted, and a layer's tasks have disjoint blocks. Think of the array
  // as padded to whole blocks with keys above all others. Every comparator moves high keys towards
  // the end, so the padding would never move, and need not exist.
  private final Crew crew;
  private final int grain;

  /** Creates a sort that uses every processor, by way of the common fork-join pool. */
  public BitonicSort() {
    crew = Crew.common();
    grain = DEFAULT_GRAIN;
  }

  /** Creates a sort that uses up to {@code threads} threads, counting its caller. */
  public BitonicSort(Executor executor, int threads) {
    this(executor, threads, DEFAULT_GRAIN);
  }

  /** Creates a sort whose blocks have at least {@code grain} elements, but for the last. */
  public BitonicSort(Executor executor, int threads, int grain) {
    crew = new Crew(executor, threads);
    this.grain = Arguments.atLeast(1, grain, "grain");
  }

  @Override
  <A> void sort(Keys<A> keys, A array, int length) {
    // Two blocks for each thread, so that every layer has work for all of them.
    int width = Integer.highestOneBit(4 * crew.threads() - 1);
    int size = Math.max(grain, (length - 1) / width + 1);
    int count = (length - 1) / size + 1;
    Blocks<A> blocks = new Blocks<>(keys, array, keys.newArray(length), length, size);
    crew.run(count, blocks::sort);
    int wires = Integer.highestOneBit(Math.max(1, 2 * count - 1));
    for (int mask : Layers.bitonic(wires)) {
      crew.run(
          wires / 2,
          pair -> {
            int first = Layers.upperWire(mask, pair);
            blocks.mergeAndSplit(first, first ^ mask);
          });
    }
  }

  private record Blocks<A>(Keys<A> keys, A array, A buffer, int length, int size) {
    void sort(int block) {
      keys.sortSafely(array, buffer, start(block), start(block + 1));
    }

    /** Works in the buffer, so that the array loses nothing if a comparison throws. */
    @SuppressWarnings("SuspiciousSystemArraycopy")
    void mergeAndSplit(int first, int second) {
      int lowStart = start(first);
      int lowEnd = start(first + 1);
      int highStart = start(second);
      int highEnd = start(second + 1);
      if (highStart == highEnd || !keys.precedes(array, highStart, lowEnd - 1)) {
        return;
      }
      int low = lowStart;
      int high = highStart;
      for (int to = lowStart; to < highEnd; to = to + 1 == lowEnd ? highStart : to + 1) {
        boolean fromHigh = low == lowEnd || (high < highEnd && keys.precedes(array, high, low));
        keys.copy(array, fromHigh ? high++ : low++, buffer, to);
      }
      System.arraycopy(buffer, lowStart, array, lowStart, lowEnd - lowStart);
      System.arraycopy(buffer, highStart, array, highStart, highEnd - highStart);
    }

    private int start(int block) {
      return (int) Math.min((long) block * size, length);
    }
  }
}
