package dev.heddle.priority;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue for one thread at a time: a quicksort that goes only as far as the least element
 * needs.
 */
final class Quickheap<E> {
  // Invariant: the buckets are a stack, and none on it is empty. Each but the top one has a least
  // element first, its floor, and no element higher on the stack is greater than that. An element
  // stays in its slot and buckets hold slots, since moving a reference costs a collector's barrier
  // and moving an int does not. The slots not in use are those of free from size on; the part
  // before is scratch space. A comparison that throws leaves each slot in its bucket.

  /** A bucket this small is sorted rather than split. */
  private static final int SMALL = 24;

  /** A split is lopsided if one side has less than one part in this many. */
  private static final int LOPSIDED = 16;

  /** So many lopsided splits in a row are hardly chance, and could go on for quadratic time. */
  private static final int MOST_LOPSIDED = 3;

  /** Room for this many elements is never worth giving back. */
  private static final int SLACK = 64;

  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;

  private final Comparator<? super E> order;
  private @Nullable Object[] elements = {};
  private int[] free = {};
  private int size;

  /** The stack, and after it empty buckets to use again. */
  private @Nullable Bucket[] buckets = {};

  private int depth;
  private long seed;

  Quickheap(Comparator<? super E> order) {
    this.order = order;
  }

  int size() {
    return size;
  }

  void add(E element) {
    if (depth <= 1) {
      // With no floor to meet, an element that has no order would otherwise fail only in a poll.
      int unused = order.compare(element, size == 0 ? element : at(bucket(0), 0));
    }
    if (size == free.length) {
      grow();
    }
    int slot = free[size];
    int level = levelOf(element);
    Bucket bucket = size == 0 ? null : bucket(level);
    if (bucket == null || (bucket.state == State.EQUAL && precedes(element, bucket, 0))) {
      Bucket top = push(1, State.DESCENDING);
      top.slots[top.size++] = slot;
    } else if (bucket.state == State.DESCENDING && bucket.size < 2 * SMALL) {
      int index = bucket.size;
      while (index > 0 && !precedes(element, bucket, index - 1)) {
        index--;
      }
      bucket.append(slot);
      elements[slot] = element;
      size++;
      bucket.state = State.UNSORTED; // In case the stack overflows in the move.
      bucket.move(bucket.size - 1, index);
      bucket.state = State.DESCENDING;
      return;
    } else {
      bucket.append(slot);
      bucket.state = State.UNSORTED;
    }
    elements[slot] = element;
    size++;
  }

  @Nullable E peek() {
    if (size == 0) {
      return null;
    }
    Bucket top = sortedTop();
    return at(top, top.size - 1);
  }

  @Nullable E poll() {
    return size == 0 ? null : removeLast(sortedTop(), depth - 1);
  }

  /** Tells whether an element passes a test, and if asked removes one that does. */
  boolean find(Predicate<? super E> test, boolean removes) {
    for (int level = depth - 1; level >= 0; level--) {
      Bucket bucket = bucket(level);
      for (int index = bucket.size - 1; index >= 0; index--) {
        if (test.test(at(bucket, index))) {
          if (removes) {
            remove(bucket, level, index);
          }
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the elements, in no order. */
  List<E> toList() {
    List<E> list = new ArrayList<>(size);
    for (int level = 0; level < depth; level++) {
      Bucket bucket = bucket(level);
      for (int index = 0; index < bucket.size; index++) {
        list.add(at(bucket, index));
      }
    }
    return list;
  }

  /** Returns the lowest level whose floor is not above an element, or else the top one. */
  private int levelOf(E element) {
    int low = 0;
    for (int high = depth - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (precedes(element, bucket(middle), 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the top bucket, once it has a least element last. */
  private Bucket sortedTop() {
    Bucket top = bucket(depth - 1);
    for (; top.state == State.UNSORTED; top = bucket(depth - 1)) {
      if (top.size > SMALL) {
        split(top);
      } else {
        for (int next = 1; next < top.size; next++) {
          for (int index = next; index > 0 && precedes(top, index - 1, index); index--) {
            top.swap(index - 1, index);
          }
        }
        top.state = State.DESCENDING;
      }
    }
    return top;
  }

  /** Gives the top bucket a floor, and moves what is below that to a new one. */
  private void split(Bucket top) {
    top.swap(0, top.lopsided < MOST_LOPSIDED ? pivotOf(top) : medianOf(top));
    State state = State.UNSORTED;
    int kept = partition(top, false);
    if (kept == top.size) {
      // Nothing is below a median of three only if something equals it. One element moves even if a
      // comparator denies that, or this would never end.
      state = State.EQUAL;
      kept = Math.min(partition(top, true), top.size - 1);
    }
    int moved = top.size - kept;
    Bucket lower = push(moved, state);
    System.arraycopy(top.slots, kept, lower.slots, 0, moved);
    lower.size = moved;
    boolean isLopsided = Math.min(kept, moved) < top.size / LOPSIDED;
    top.lopsided = isLopsided ? top.lopsided + 1 : 0;
    lower.lopsided = top.lopsided;
    top.size = kept;
    if (top.slots.length / 4 > kept && isRoomy(top, depth - 2)) {
      top.resize(kept);
    }
  }

  /** Returns the index of the median of three elements, one from each third of a bucket. */
  private int pivotOf(Bucket bucket) {
    int third = bucket.size / 3;
    seed += 0x9E3779B97F4A7C15L; // The golden ratio, which falls in step with no period.
    int one = (int) (((seed >>> 33) * third) >>> 31);
    int two = one + third;
    int three = two + third;
    boolean rises = precedes(bucket, one, two);
    if (rises == precedes(bucket, two, three)) {
      return two;
    }
    return rises == precedes(bucket, one, three) ? three : one;
  }

  /** Returns the index of a bucket's median, in n log n time whatever the order. */
  private int medianOf(Bucket bucket) {
    Queue<Integer> greatest =
        new PriorityQueue<>((one, other) -> order.compare(at(bucket, one), at(bucket, other)));
    for (int index = 0; index < bucket.size; index++) {
      greatest.add(index);
      if (greatest.size() > bucket.size / 2) {
        greatest.remove();
      }
    }
    return greatest.remove();
  }

  /**
   * Moves the elements below a bucket's first to its end, and if asked those equal to it. Returns
   * how many stay. No branch depends on the order, which is where the heap gains its speed.
   */
  @SuppressWarnings("unchecked")
  private int partition(Bucket bucket, boolean movesEqual) {
    int[] slots = bucket.slots;
    int[] scratch = free;
    @Nullable Object[] elements = this.elements;
    Comparator<? super E> order = this.order;
    E pivot = at(bucket, 0);
    int limit = movesEqual ? 1 : 0;
    int kept = 1;
    int moved = 0;
    try {
      for (int index = 1, end = bucket.size; index < end; index++) {
        int slot = slots[index];
        int moves = (int) (((long) order.compare((E) elements[slot], pivot) - limit) >>> 63);
        slots[kept] = slot;
        scratch[moved] = slot;
        kept += 1 - moves;
        moved += moves;
      }
    } finally {
      System.arraycopy(scratch, 0, slots, kept, moved);
    }
    return kept;
  }

  private void remove(Bucket bucket, int level, int index) {
    int floor = 0;
    if (index == 0 && level < depth - 1 && bucket.size > 1) {
      floor = 1;
      for (int other = 2; other < bucket.size; other++) {
        floor = precedes(bucket, other, floor) ? other : floor;
      }
      bucket.swap(0, floor);
    }
    bucket.move(index + floor, bucket.size - 1);
    removeLast(bucket, level);
  }

  private E removeLast(Bucket bucket, int level) {
    // The calls come before any change, so that a stack overflow leaves the heap whole.
    E element = at(bucket, bucket.size - 1);
    boolean isDropped = bucket.size == 1 && (level < depth - 1 || isRoomy(bucket, depth - 1));
    int slot = bucket.slots[--bucket.size];
    elements[slot] = null;
    free[--size] = slot;
    if (bucket.size == 0) {
      depth--;
      if (isDropped) {
        System.arraycopy(buckets, level + 1, buckets, level, depth - level);
        buckets[depth] = null;
      }
    }
    return element;
  }

  /** Tells whether a bucket has more room than its level may keep. The allowances sum to O(n). */
  private boolean isRoomy(Bucket bucket, int level) {
    return bucket.slots.length > SLACK + (free.length >> Math.min(level / 2, Integer.SIZE - 1));
  }

  /** Puts an empty bucket with this much room on the stack, for the caller to fill. */
  private Bucket push(int room, State state) {
    if (depth == buckets.length) {
      buckets = Arrays.copyOf(buckets, longer(depth));
    }
    Bucket bucket = buckets[depth];
    if (bucket == null || bucket.slots.length < room) {
      bucket = new Bucket(longer(room));
      buckets[depth] = bucket;
    }
    bucket.state = state;
    bucket.lopsided = 0;
    depth++;
    return bucket;
  }

  private void grow() {
    int capacity = longer(size);
    @Nullable Object[] more = Arrays.copyOf(elements, capacity);
    free = new int[capacity];
    elements = more;
    for (int slot = size; slot < capacity; slot++) {
      free[slot] = slot;
    }
  }

  private static int longer(int length) {
    if (length == MAX_CAPACITY) {
      throw new OutOfMemoryError("a queue holds at most " + MAX_CAPACITY + " elements");
    }
    return (int) Math.min(length + length / 2 + 4L, MAX_CAPACITY);
  }

  private boolean precedes(E element, Bucket bucket, int index) {
    return order.compare(element, at(bucket, index)) < 0;
  }

  private boolean precedes(Bucket bucket, int one, int other) {
    return order.compare(at(bucket, one), at(bucket, other)) < 0;
  }

  private Bucket bucket(int level) {
    return requireNonNull(buckets[level]);
  }

  @SuppressWarnings("unchecked")
  private E at(Bucket bucket, int index) {
    return (E) requireNonNull(elements[bucket.slots[index]]);
  }

  /** What is known of the order within a bucket. Only the top one is ever descending. */
  private enum State {
    UNSORTED,
    DESCENDING,
    EQUAL
  }

  private static final class Bucket {
    int[] slots;
    int size;
    State state = State.UNSORTED;

    /** How many of the splits that made it, counting back from the last, were lopsided. */
    int lopsided;

    Bucket(int room) {
      slots = new int[room];
    }

    void append(int slot) {
      if (size == slots.length) {
        resize(longer(size));
      }
      slots[size++] = slot;
    }

    void swap(int one, int other) {
      int slot = slots[one];
      slots[one] = slots[other];
      slots[other] = slot;
    }

    /** Moves an element, and keeps the others in their order. */
    void move(int from, int to) {
      int step = from < to ? 1 : -1;
      for (int index = from; index != to; index += step) {
        swap(index, index + step);
      }
    }

    void resize(int room) {
      slots = Arrays.copyOf(slots, room);
    }
  }
}
