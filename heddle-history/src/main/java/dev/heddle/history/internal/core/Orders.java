package dev.heddle.history.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Sorts operations, and compares an order of them with real time. */
public final class Orders {
  private static final int RADIX_BITS = 11;
  private static final int RADIX = 1 << RADIX_BITS;

  private Orders() {}

  /** Returns the indexes of {@code keys}, none of them negative, in stable ascending order. */
  public static int[] indexesBy(int[] keys) {
    long[] entries = new long[keys.length];
    boolean sorted = true;
    for (int i = 0; i < keys.length; i++) {
      entries[i] = (long) keys[i] << Integer.SIZE | i;
      sorted &= i == 0 || keys[i - 1] <= keys[i];
    }
    if (!sorted && keys.length < RADIX) {
      Arrays.sort(entries);
    } else if (!sorted) {
      entries = radixSort(entries);
    }
    int[] indexes = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      indexes[i] = (int) entries[i];
    }
    return indexes;
  }

  /** Returns {@code items} in the stable ascending order of the first of {@code keys}. */
  public static <T> List<T> sorted(List<T> items, int[] keys) {
    List<T> sorted = new ArrayList<>(items.size());
    for (int index : indexesBy(Arrays.copyOf(keys, items.size()))) {
      sorted.add(items.get(index));
    }
    return sorted;
  }

  /** Returns {@code items} in the stable ascending order of {@code key}. */
  public static <T> List<T> sorted(List<T> items, ToIntFunction<T> key) {
    int[] keys = new int[items.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = key.applyAsInt(items.get(i));
    }
    return sorted(items, keys);
  }

  /**
   * Returns how many of the first {@code length} ascending {@code values} are below {@code bound}.
   */
  public static int countBelow(int[] values, int length, int bound) {
    int low = 0;
    int high = length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the first operation of {@code order} that precedes one before it, or null. */
  public static @Nullable Operation firstTooLate(List<Operation> order) {
    int point = 0;
    for (Operation operation : order) {
      point = Math.max(point, operation.start());
      if (point >= operation.end()) {
        return operation;
      }
    }
    return null;
  }

  /** Interleaves the orders of independent parts so that real time is kept. */
  public static List<Operation> merge(List<List<Operation>> orders) {
    if (orders.size() == 1) {
      return orders.get(0);
    }
    int total = 0;
    for (List<Operation> order : orders) {
      total += order.size();
    }
    List<Operation> all = new ArrayList<>(total);
    int[] points = new int[total];
    for (List<Operation> order : orders) {
      int point = 0;
      for (Operation operation : order) {
        point = Math.max(point, operation.start());
        points[all.size()] = point;
        all.add(operation);
      }
    }
    return sorted(all, points);
  }

  /** Removes from the end of {@code order} the operations that it does not need. */
  public static List<Operation> trim(List<Operation> order) {
    while (!order.isEmpty() && !order.get(order.size() - 1).isRequired()) {
      order.remove(order.size() - 1);
    }
    return order;
  }

  private static long[] radixSort(long[] entries) {
    long[] from = entries;
    long[] to = new long[entries.length];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += RADIX_BITS) {
      int[] next = new int[RADIX + 1];
      for (long entry : from) {
        next[((int) (entry >>> shift) & (RADIX - 1)) + 1]++;
      }
      for (int digit = 1; digit < RADIX; digit++) {
        next[digit] += next[digit - 1];
      }
      for (long entry : from) {
        to[next[(int) (entry >>> shift) & (RADIX - 1)]++] = entry;
      }
      long[] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }
}
