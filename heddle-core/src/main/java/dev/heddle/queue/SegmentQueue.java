package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Handles;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded FIFO queue for any number of threads, in linked arrays, to use in place of {@code
 * ConcurrentLinkedQueue}. A call usually takes one CAS and allocates nothing, and an element costs
 * one reference. It rejects null. An offer happens-before the poll that returns its element. {@code
 * size} takes linear time, and like iterators and bulk operations is weakly consistent.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "2",
    id = "segment-queue")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    operations = "offer,poll",
    constructorArguments = "1",
    threads = 2)
public final class SegmentQueue<E> extends ConcurrentQueue<E> implements Serializable {
  // Invariant: a slot goes from null to an element to TAKEN, and slots fill in order. The queue is
  // the elements in the chain from head. Only a full segment has a successor, and the last can be
  // reached from tail. A segment's hints only spare a scan: all slots before filled are not null,
  // and all before emptied are TAKEN. They move every few slots, so that rivals share one hot line.
  // A segment that head has left links to itself, or an iterator in it would keep all later ones
  // alive. Whoever meets such a link goes on from head.
  // Progress: a CAS fails only because another call's succeeded, and anyone moves a lagging end on.
  // Ordering: all is volatile, as an empty poll has no CAS to catch a stale read.
  private static final VarHandle HEAD =
      Handles.field(MethodHandles.lookup(), "head", Segment.class);
  private static final VarHandle TAIL =
      Handles.field(MethodHandles.lookup(), "tail", Segment.class);
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final Object TAKEN = new Object();

  /** Segments double from the one length to the other, so that a short-lived queue is small. */
  private static final int FIRST_LENGTH = 8;

  private static final int USUAL_LENGTH = 256;

  /** How often a hint moves in the life of a segment. */
  static final int HINTS = 32;

  private final int longest;
  private volatile Segment head;
  private volatile Segment tail;

  /** Creates an empty queue. */
  public SegmentQueue() {
    this(USUAL_LENGTH);
  }

  /** Creates an empty queue whose arrays have up to this many slots, from 1 to 65,536. */
  SegmentQueue(int segmentLength) {
    longest = Arguments.within(1, 1 << 16, segmentLength, "segmentLength");
    Segment first = new Segment(Math.min(FIRST_LENGTH, longest));
    head = first;
    tail = first;
  }

  /** Creates a queue of these elements, in their iterator's order. */
  public SegmentQueue(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /** Adds {@code element} at the tail, and returns true. */
  @Override
  public boolean offer(E element) {
    requireNonNull(element, "element");
    for (int delay = 0; ; ) {
      Segment last = tail;
      @Nullable Object[] slots = last.slots;
      int hint = last.filled;
      int index = hint;
      while (index < slots.length && SLOT.getVolatile(slots, index) != null) {
        index++;
      }
      if (index == slots.length) {
        if (append(last, element)) {
          return true;
        }
      } else if (SLOT.compareAndSet(
          slots, index, (Object) null, element)) { // Linearizes on success.
        if (index - hint >= slots.length / HINTS) {
          last.filled = index + 1;
        }
        return true;
      } else {
        delay = Backoff.spin(delay);
      }
    }
  }

  @Override
  public @Nullable E poll() {
    return first(true);
  }

  @Override
  public @Nullable E peek() {
    return first(false);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    for (Cursor cursor = new Cursor(); element != null && cursor.hasNext(); ) {
      if (element.equals(cursor.next()) && cursor.takeLast()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Iterator<E> iterator() {
    return new Cursor();
  }

  /** Tries to add a segment that starts with {@code element} after a full one. */
  private boolean append(Segment last, E element) {
    boolean appended = false;
    if (last.next == null) {
      Segment fresh = new Segment(Math.min(2 * last.slots.length, longest));
      fresh.slots[0] = element;
      appended = Segment.NEXT.compareAndSet(last, (Segment) null, fresh); // Linearizes on success.
    }
    Segment successor = last.next;
    TAIL.compareAndSet(this, last, successor == last ? head : successor);
    return appended;
  }

  @SuppressWarnings("unchecked") // Only offer stores an element.
  private @Nullable E first(boolean takes) {
    for (int delay = 0; ; ) {
      Segment first = head;
      @Nullable Object[] slots = first.slots;
      int hint = first.emptied;
      int index = hint - 1;
      Object found = TAKEN;
      while (found == TAKEN && ++index < slots.length) {
        found = SLOT.getVolatile(slots, index); // A peek or an empty poll linearizes here.
      }
      if (found == TAKEN) {
        Segment successor = first.next; // Or here.
        if (successor == null) {
          return null;
        }
        if (HEAD.compareAndSet(this, first, successor)) {
          first.next = first;
        }
      } else if (found == null || !takes) {
        return (E) found;
      } else if (SLOT.compareAndSet(slots, index, found, TAKEN)) { // Linearizes on success.
        if (index - hint >= slots.length / HINTS) {
          first.emptied = index + 1;
        }
        return (E) found;
      } else {
        delay = Backoff.spin(delay);
      }
    }
  }

  private static final class Segment {
    static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Segment.class);

    final @Nullable Object[] slots;
    volatile @Nullable Segment next;
    volatile int filled;
    volatile int emptied;

    Segment(int length) {
      slots = new Object[length];
    }
  }

  /**
   * It unlinks the segments that it finds all taken, or removals behind a lasting element would
   * leak.
   */
  private final class Cursor implements Iterator<E> {
    private @Nullable Segment predecessor;
    private Segment segment = head;
    private int index = -1;
    private boolean isAllTaken = true;
    private @Nullable E upcoming = advance();

    private @Nullable Segment lastSegment;
    private int lastIndex;
    private @Nullable E last;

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
      last = element;
      lastSegment = segment;
      lastIndex = index;
      upcoming = advance();
      return element;
    }

    @Override
    public void remove() {
      takeLast();
    }

    /** Removes the last element that was returned, unless it has gone. */
    boolean takeLast() {
      Segment holder = lastSegment;
      if (holder == null) {
        throw new IllegalStateException("next() has not been called since the last remove()");
      }
      lastSegment = null;
      return SLOT.compareAndSet(holder.slots, lastIndex, last, TAKEN); // Linearizes on success.
    }

    @SuppressWarnings("unchecked") // Only offer stores an element.
    private @Nullable E advance() {
      do {
        while (++index < segment.slots.length) {
          Object found = SLOT.getVolatile(segment.slots, index);
          if (found != TAKEN) {
            isAllTaken = false;
            return (E) found;
          }
        }
      } while (enterNextSegment());
      return null;
    }

    private boolean enterNextSegment() {
      Segment successor = segment.next;
      if (successor == null) {
        return false;
      }
      if (successor == segment) {
        predecessor = null;
        successor = head;
      } else if (isAllTaken && predecessor != null) {
        Segment.NEXT.compareAndSet(predecessor, segment, successor);
      } else {
        predecessor = segment;
      }
      segment = successor;
      index = -1;
      isAllTaken = true;
      return true;
    }
  }

  private Object writeReplace() {
    return new SerialForm<>(new ArrayList<>(this));
  }

  private record SerialForm<E>(List<E> elements) implements Serializable {
    private Object readResolve() {
      return new SegmentQueue<>(elements);
    }
  }
}
