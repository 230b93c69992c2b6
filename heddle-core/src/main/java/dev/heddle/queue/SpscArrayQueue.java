package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.PaddedCursor;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A bounded FIFO queue for one producer thread and one consumer thread. It rejects null, and its
 * capacity is exact. An offer happens-before the poll that returns its element. {@link
 * SpscFastForwardQueue} is faster, and promises a little less.
 *
 * <p>Only the producer may add, and only the consumer may peek, remove or iterate. Any thread may
 * call {@code size} and {@code isEmpty}, which take constant time. Iterators are weakly consistent.
 * Removing from the middle takes linear time, and the first such removal allocates a long for each
 * slot.
 *
 * <p>Lamport, "Specifying Concurrent Program Modules", TOPLAS 5(2), 1983.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, WAIT_FREE},
    roles = "offer || poll,peek",
    failsWithoutRoles = LINEARIZABLE,
    specification = ArrayBlockingQueue.class,
    id = "spsc-queue",
    bookSection = "3.1")
public final class SpscArrayQueue<E> extends SpscRing<E> {
  // Invariant: each side's limit comes from the other's count, is never too high, and is worked out
  // again only when it says full or empty.
  // Progress: offer, poll and peek have no loop.
  // Ordering: slots are plain, as the write of a count publishes the slot before it. The counts are
  // volatile: with release alone, one side could see "full" and the other "empty" at once.

  /** Creates an empty queue for at most {@code capacity} elements, from 1 to 2<sup>30</sup>. */
  public SpscArrayQueue(int capacity) {
    super(capacity);
  }

  /** Adds {@code element} at the tail, or returns false if the queue is full. Producer only. */
  @Override
  public boolean offer(E element) {
    requireNonNull(element, "element");
    PaddedCursor back = tail;
    long position = back.own();
    if (position >= back.limit) {
      back.limit = head.count + capacity; // A failed offer linearizes here.
      if (position >= back.limit) {
        return false;
      }
    }
    slots[indexOf(position)] = element;
    back.count = position + 1; // Linearizes here.
    return true;
  }

  @Override
  @SuppressWarnings("unchecked") // Only offer stores an element.
  @Nullable E elementAt(long position) {
    if (position >= head.limit) {
      head.limit = tail.count; // A call that finds the queue empty linearizes here.
      if (position >= head.limit) {
        return null;
      }
    }
    return (E) slots[indexOf(position)];
  }

  @Override
  void vacate(long position) {
    slots[indexOf(position)] = null;
    head.count = position + 1; // Linearizes here.
  }
}
