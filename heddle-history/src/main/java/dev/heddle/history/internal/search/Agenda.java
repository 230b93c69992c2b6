package dev.heddle.history.internal.search;

import java.util.Arrays;

/** The nodes that have moves left: the highest rank first, and of equals the newest. */
final class Agenda {
  private long[] heap = new long[16];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void add(int node, int rank) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, Growth.doubled(size));
    }
    long entry = LongIntMap.pair(rank, node);
    int index = size++;
    for (; index > 0 && heap[(index - 1) / 2] < entry; index = (index - 1) / 2) {
      heap[index] = heap[(index - 1) / 2];
    }
    heap[index] = entry;
  }

  int first() {
    return (int) heap[0];
  }

  void removeFirst() {
    long entry = heap[--size];
    int index = 0;
    for (int child = 1; child < size; child = 2 * index + 1) {
      child += child + 1 < size && heap[child + 1] > heap[child] ? 1 : 0;
      if (heap[child] <= entry) {
        break;
      }
      heap[index] = heap[child];
      index = child;
    }
    heap[index] = entry;
  }
}
