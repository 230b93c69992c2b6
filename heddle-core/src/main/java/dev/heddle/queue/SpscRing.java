package dev.heddle.queue;

import static java.util.Objects.requireNonNull;

import dev.heddle.internal.Arguments;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.PaddedCursor;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The ring of a queue for one consumer, and what the consumer can do in it alone. A subclass says
 * how each side learns of the other's progress.
 */
abstract class SpscRing<E> extends ConcurrentQueue<E> {
  // Invariant: the queue is the slots from head up to tail, modulo the array's length. Both only
  // grow, and as longs never wrap in practice.
  static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  private static final int MAX_CAPACITY = 1 << 30;

  final @Nullable Object[] slots;
  final int capacity;
  final PaddedCursor head = new PaddedCursor();
  final PaddedCursor tail = new PaddedCursor();

  /**
   * The consumer's own: where the elements up to {@link #lastMoved} were before removals moved
   * them.
   */
  private long @Nullable [] origins;

  private long lastMoved = -1;

  SpscRing(int capacity) {
    this.capacity = Arguments.within(1, MAX_CAPACITY, capacity, "capacity");
    slots = new Object[Integer.highestOneBit(2 * capacity - 1)];
  }

  /** Returns the element at a position from the head on, or null if there is none yet. */
  abstract @Nullable E elementAt(long position);

  /** Gives the slot at the head, which is this position, back to the producer. */
  abstract void vacate(long position);

  /** Removes and returns the oldest element, or returns null if there is none. Consumer only. */
  @Override
  public @Nullable E poll() {
    long position = head.own();
    E element = elementAt(position);
    if (element != null) {
      vacate(position);
    }
    return element;
  }

  /** Returns the oldest element, or null if there is none. Consumer only. */
  @Override
  public @Nullable E peek() {
    return elementAt(head.own());
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public int size() {
    long taken = head.count; // First, so that the difference is never negative.
    return (int) Math.min(tail.count - taken, capacity);
  }

  /** Returns an iterator from the oldest element to the newest. Consumer only. */
  @Override
  public Iterator<E> iterator() {
    return cursor();
  }

  final Cursor cursor() {
    return new Cursor();
  }

  /** Removes the elements that pass a test, in linear time. Consumer only. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    Cursor cursor = new Cursor();
    return removeOrigins(cursor.originsOf(cursor::next, filter));
  }

  /**
   * Removes those elements of these ascending origins that are still there, and closes the gaps.
   */
  final boolean removeOrigins(List<Long> doomed) {
    long first = head.own();
    int index = doomed.size() - 1;
    if (index < 0 || doomed.get(index) < originAt(first)) {
      return false;
    }
    long last = locate(doomed.get(index) + 1, first) - 1;
    long gap = last;
    origins = origins == null ? new long[slots.length] : origins;
    for (long position = last; position >= first; position--) {
      long origin = originAt(position);
      while (index >= 0 && doomed.get(index) > origin) {
        index--;
      }
      if (index < 0 || doomed.get(index) != origin) {
        if (gap != position) {
          SLOT.setOpaque(slots, indexOf(gap), slots[indexOf(position)]); // Opaque as in removeAt.
        }
        origins[indexOf(gap--)] = origin;
      }
    }
    lastMoved = Math.max(lastMoved, last);
    for (long position = first; position <= gap; position++) {
      vacate(position);
    }
    return gap >= first;
  }

  final int indexOf(long position) {
    return (int) position & (slots.length - 1);
  }

  /** Moves the elements before {@code position} up by one, over it. They are all the consumer's. */
  private void removeAt(long position) {
    long first = head.own();
    if (position > first) {
      origins = origins == null ? new long[slots.length] : origins;
      for (long gap = position; gap > first; gap--) {
        // Opaque, as the producer may be looking whether the slot is free.
        SLOT.setOpaque(slots, indexOf(gap), slots[indexOf(gap - 1)]);
        origins[indexOf(gap)] = originAt(gap - 1);
      }
      lastMoved = Math.max(lastMoved, position);
    }
    vacate(first);
  }

  private long originAt(long position) {
    return position > lastMoved ? position : requireNonNull(origins)[indexOf(position)];
  }

  /**
   * Returns where the element of this origin is now, or else the next. It was last seen at {@code
   * from}.
   */
  private long locate(long origin, long from) {
    long position = Math.max(from, head.own());
    while (originAt(position) < origin) {
      position++;
    }
    return position;
  }

  final class Cursor implements Iterator<E> {
    private static final long NONE = -1;

    private long position = head.own();
    private long origin = originAt(position);
    private @Nullable E upcoming = elementAt(position);
    private long lastPosition;
    private long lastOrigin = NONE;

    @Override
    public boolean hasNext() {
      return upcoming != null;
    }

    @Override
    public E next() {
      E element = upcoming;
      if (element == null) {
        throw new NoSuchElementException();
      }
      lastPosition = position;
      lastOrigin = origin;
      position = locate(origin + 1, position + 1);
      origin = originAt(position);
      upcoming = elementAt(position);
      return element;
    }

    /** Returns the origins of the elements that pass a test. {@code next} calls {@link #next}. */
    List<Long> originsOf(Supplier<E> next, Predicate<? super E> filter) {
      requireNonNull(filter, "filter");
      List<Long> passed = new ArrayList<>();
      while (hasNext()) {
        if (filter.test(next.get())) {
          passed.add(lastOrigin);
        }
      }
      return passed;
    }

    @Override
    public void remove() {
      if (lastOrigin == NONE) {
        throw new IllegalStateException("next() has not been called since the last remove()");
      }
      long place = locate(lastOrigin, lastPosition);
      if (originAt(place) == lastOrigin) { // Or the consumer has taken it out since.
        removeAt(place);
      }
      lastOrigin = NONE;
    }
  }
}
