package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import java.util.Arrays;
import java.util.Comparator;

/** A stable sort with work n log n. Its merges are sequential, so its span is n. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "parallel-merge-sort",
    bookSection = "exercise 185")
public final class MergeSort {
  private static final int CUTOFF = 1 << 13;

  private MergeSort() {}

  /**
   * Returns a task that sorts an array in place, and returns it. If the comparator throws, the
   * array keeps its elements.
   */
  public static <T> Task<T[]> of(T[] elements, Comparator<? super T> order) {
    return of(elements, order, CUTOFF);
  }

  static <T> Task<T[]> of(T[] elements, Comparator<? super T> order, int cutoff) {
    requireNonNull(order, "order");
    Task<T[]> sorted =
        Ranges.reduce(
            elements.length,
            cutoff,
            (from, to) -> {
              T[] part = Arrays.copyOfRange(elements, from, to);
              Arrays.sort(part, order);
              return part;
            },
            (left, right) -> merge(left, right, order));
    return Task.of(
        () -> {
          sorted.run();
          System.arraycopy(sorted.join(), 0, elements, 0, elements.length);
          return elements;
        });
  }

  private static <T> T[] merge(T[] left, T[] right, Comparator<? super T> order) {
    T[] merged = Arrays.copyOf(left, left.length + right.length);
    for (int fromLeft = 0, fromRight = 0; fromLeft + fromRight < merged.length; ) {
      boolean takesLeft =
          fromRight == right.length
              || (fromLeft < left.length && order.compare(left[fromLeft], right[fromRight]) <= 0);
      merged[fromLeft + fromRight] = takesLeft ? left[fromLeft++] : right[fromRight++];
    }
    return merged;
  }
}
