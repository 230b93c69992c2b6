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
 * The fastest bounded FIFO queue for one producer thread and one consumer thread. It has the roles
 * and limits of {@link SpscArrayQueue}, but no fence. So a poll may still find the queue empty just
 * after an offer has returned, and an offer find it full just after a poll, unless the one call
 * happens-before the other. {@code size} may lag likewise. An offer happens-before the poll that
 * returns its element.
 *
 * <p>Giacomoni, Moseley and Vachharajani, "FastForward for Efficient Pipeline Parallelism", PPoPP
 * 2008.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    onlyByHappensBefore = true,
    roles = "offer || poll,peek",
    failsWithoutRoles = LINEARIZABLE,
    specification = ArrayBlockingQueue.class,
    id = "fast-forward-queue")
@Guarantee(value = WAIT_FREE, roles = "offer || poll,peek")
public final class SpscFastForwardQueue<E> extends SpscRing<E> {
  // Invariant: a slot is null just when it is free, so neither side reads the other's count. Slots
  // are freed in order, so one look ahead vouches for all the positions up to tail.limit.
  // Progress: offer, poll and peek have no loop.
  // Ordering: each side releases a slot and the other acquires it. The counts serve only size.

  /** Creates an empty queue for at most {@code capacity} elements, from 1 to 2<sup>30</sup>. */
  public SpscFastForwardQueue(int capacity) {
    super(capacity);
  }

  /** Adds {@code element} at the tail, or returns false if the queue is full. Producer only. */
  @Override
  public boolean offer(E element) {
    requireNonNull(element, "element");
    PaddedCursor back = tail;
    long position = back.own();
    if (position >= back.limit) {
      long ahead = position + capacity / 4;
      if (hasRoomFor(ahead)) {
        back.limit = ahead + 1;
      } else if (!hasRoomFor(position)) { // A failed offer linearizes here.
        return false;
      }
    }
    @Nullable Object[] ring = slots;
    int index = indexOf(position);
    back.release(position + 1); // First, or head could pass it.
    SLOT.setRelease(ring, index, element); // Linearizes here.
    return true;
  }

  private boolean hasRoomFor(long position) {
    return SLOT.getAcquire(slots, indexOf(position - capacity)) == null;
  }

  @Override
  @SuppressWarnings("unchecked") // Only offer stores an element.
  @Nullable E elementAt(long position) {
    // Beyond that, the ring has come round to the head again.
    return position - head.own() >= capacity ? null : (E) SLOT.getAcquire(slots, indexOf(position));
  }

  @Override
  void vacate(long position) {
    PaddedCursor front = head;
    SLOT.setRelease(slots, indexOf(position), (Object) null); // Linearizes here.
    front.release(position + 1);
  }
}
