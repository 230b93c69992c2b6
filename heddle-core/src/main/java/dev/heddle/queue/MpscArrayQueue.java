package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.Waiting;
import java.util.Collection;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A bounded FIFO queue for any number of producers and one consumer thread. It rejects null, its
 * capacity is exact, and an offer or a poll allocates nothing. An offer happens-before the poll
 * that returns its element.
 *
 * <p>A producer claims a slot and then fills it. If it stalls in between, the consumer waits when
 * it gets there, so only offers are lock-free.
 *
 * <p>Only the consumer may peek, remove or iterate. Any thread may call {@code size} and {@code
 * isEmpty}, which take constant time. Iterators are weakly consistent, and removing from the middle
 * costs what it does in {@link SpscArrayQueue}.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    roles = "offer* || poll,peek",
    failsWithoutRoles = LINEARIZABLE,
    specification = ArrayBlockingQueue.class,
    id = "mpsc-queue")
@Guarantee(
    value = LOCK_FREE,
    methods = "offer",
    constructorArguments = "1",
    scenarios = "offer(1) || offer(1) || poll()")
public final class MpscArrayQueue<E> extends SpscRing<E> {
  // Invariant: the positions from head up to tail are claimed, and their slots are null only until
  // their producers get there. limit is head plus the capacity, as of some earlier moment.
  // Progress: a producer's CAS fails only because another's succeeded.
  // Ordering: a producer releases its slot, and the consumer acquires it. The consumer's write of
  // head publishes a cleared slot, directly or through limit. The counts are volatile, since a call
  // that finds the queue full or empty has no CAS to catch a stale read.
  private volatile long limit;

  /** Creates an empty queue for at most {@code capacity} elements, from 1 to 2<sup>30</sup>. */
  public MpscArrayQueue(int capacity) {
    super(capacity);
    limit = capacity;
  }

  /** Adds {@code element} at the tail, or returns false if the queue is full. */
  @Override
  public boolean offer(E element) {
    requireNonNull(element, "element");
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      long position = tail.count;
      if (roomFrom(position, 1) == 0) {
        return false;
      }
      if (tail.compareAndSet(position, position + 1)) { // Linearizes on success.
        try {
          SLOT.setRelease(slots, indexOf(position), element);
        } catch (StackOverflowError e) {
          slots[(int) position & (slots.length - 1)] =
              element; // Or the consumer would wait for ever.
          throw e;
        }
        return true;
      }
    }
  }

  /**
   * Adds as many of these elements as fit, from the first on, and returns how many. It claims their
   * slots in one step, so no other producer's element comes between them. It takes a collection and
   * not a supplier, which could throw while the consumer waits for those slots.
   *
   * @throws NullPointerException if any is null, and then adds none
   */
  public int fill(Collection<? extends E> elements) {
    Object[] batch = elements.toArray();
    for (Object element : batch) {
      requireNonNull(element, "element");
    }
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      long position = tail.count;
      int count = roomFrom(position, batch.length);
      if (count == 0 || tail.compareAndSet(position, position + count)) {
        int index = 0;
        try {
          for (; index < count; index++) {
            SLOT.setRelease(slots, indexOf(position + index), batch[index]);
          }
        } catch (StackOverflowError e) {
          for (; index < count; index++) {
            slots[(int) (position + index) & (slots.length - 1)] = batch[index]; // As in offer.
          }
          throw e;
        }
        return count;
      }
    }
  }

  /** Does what {@link #drain(Consumer, int)} does, for as many as the queue can hold. */
  public int drain(Consumer<? super E> sink) {
    return drain(sink, capacity);
  }

  /**
   * Removes up to {@code most} elements, gives each to {@code sink}, and returns how many. Unlike
   * as many polls it takes one fence, at its end. An element that the sink throws on is gone.
   * Consumer only.
   */
  public int drain(Consumer<? super E> sink, int most) {
    requireNonNull(sink, "sink");
    int count = 0;
    try {
      for (; count < most; count++) {
        long position = head.own();
        E element = elementAt(position);
        if (element == null) {
          break;
        }
        slots[indexOf(position)] = null;
        head.release(position + 1);
        sink.accept(element);
      }
      return count;
    } finally {
      head.count = head.own();
    }
  }

  @Override
  public int size() {
    while (true) {
      long taken = head.count;
      long claimed = tail.count; // Linearizes here, if nothing was taken meanwhile.
      if (taken == head.count) {
        return (int) (claimed - taken);
      }
    }
  }

  /** Returns how many of the wanted slots from a position on are free. */
  private int roomFrom(long position, int wanted) {
    long end = limit;
    if (end - position < wanted) {
      end = head.count + capacity; // A failed offer linearizes here.
      if (end > position) {
        limit = end;
      }
    }
    return (int) Math.min(end - position, wanted);
  }

  @Override
  @SuppressWarnings("unchecked") // Only a producer stores an element.
  @Nullable E elementAt(long position) {
    if (position >= head.limit) {
      head.limit = tail.count; // A call that finds the queue empty linearizes here.
      if (position >= head.limit) {
        return null;
      }
    }
    for (int round = 0; ; round = Waiting.pause(round)) {
      E element = (E) SLOT.getAcquire(slots, indexOf(position));
      if (element != null) {
        return element;
      }
    }
  }

  @Override
  void vacate(long position) {
    slots[indexOf(position)] = null;
    head.count = position + 1; // Linearizes here.
  }
}
