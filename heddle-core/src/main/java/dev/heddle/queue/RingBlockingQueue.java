package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Patience;
import dev.heddle.internal.SpinLock;
import dev.heddle.internal.Waiting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A bounded FIFO {@code BlockingQueue} in an array, to use in place of {@code ArrayBlockingQueue}.
 * It rejects null, its capacity is exact, and it allocates only for a thread that parks. Adding an
 * element happens-before its removal. Waiting threads are served in no particular order.
 *
 * <p>A thread that finds it full or empty leaves the other end alone for about a microsecond, so
 * that elements pass in batches. Iterators and bulk operations are weakly consistent. An element's
 * {@code equals}, and the sink of {@code drainTo}, run under the consumers' lock: they should be
 * short, and must not call this queue.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    operations = "offer(Object),poll()",
    constructorArguments = "2, 0",
    threads = 2,
    id = "ring-blocking-queue")
@Guarantee(
    fails = LOCK_FREE,
    operations = "offer(Object),poll()",
    constructorArguments = "1, 0",
    threads = 2)
public final class RingBlockingQueue<E> extends ConcurrentQueue<E>
    implements BlockingQueue<E>, Serializable {
  // Invariant: the holder of each door's lock has that role in the ring, where calls linearize.
  // Ordering: the ring's counts are volatile, so a thread that moves one and then wakes the other
  // door cannot miss a waiter that has missed it.
  private final SpscArrayQueue<E> ring;
  private final Door front;
  private final Door back;

  /** Creates an empty queue for at most {@code capacity} elements, from 1 to 2<sup>30</sup>. */
  public RingBlockingQueue(int capacity) {
    this(capacity, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /**
   * Creates an empty queue whose waiters spin or yield for at most this many rounds before they
   * park.
   */
  public RingBlockingQueue(int capacity, int spins) {
    SpscArrayQueue<E> elements = new SpscArrayQueue<>(capacity);
    int rounds = Math.min(Arguments.atLeast(0, spins, "spins"), Waiting.ROUNDS_BEFORE_PARKING);
    ring = elements;
    front = new Door(() -> !elements.isEmpty(), rounds);
    back = new Door(() -> elements.size() < capacity, rounds);
  }

  @Override
  public boolean offer(E element) {
    requireNonNull(element, "element");
    SpinLock lock = back.lock;
    lock.lock();
    boolean added = ring.offer(element);
    lock.unlock();
    if (added) {
      front.wakeOnce();
    }
    return added;
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    Patience.throwIfInterrupted();
    return offer(element) || offerWithin(element, Patience.ofNanos(unit.toNanos(timeout)));
  }

  @Override
  public void put(E element) throws InterruptedException {
    Patience.throwIfInterrupted();
    if (!offer(element)) {
      offerWithin(element, Patience.UNTIL_INTERRUPTED);
    }
  }

  @Override
  public @Nullable E poll() {
    SpinLock lock = front.lock;
    lock.lock();
    E element = ring.poll();
    lock.unlock();
    if (element != null) {
      back.wakeOnce();
    }
    return element;
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    Patience.throwIfInterrupted();
    E element = poll();
    return element != null ? element : pollWithin(Patience.ofNanos(unit.toNanos(timeout)));
  }

  @Override
  public E take() throws InterruptedException {
    Patience.throwIfInterrupted();
    E element = poll();
    return element != null ? element : requireNonNull(pollWithin(Patience.UNTIL_INTERRUPTED));
  }

  @Override
  public @Nullable E peek() {
    return asConsumer(ring::peek);
  }

  @Override
  public int drainTo(Collection<? super E> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  /** Moves the oldest elements to {@code sink}. One that the sink throws on stays in the queue. */
  @Override
  public int drainTo(Collection<? super E> sink, int most) {
    Arguments.drainable(this, sink);
    return asConsumer(
        () -> {
          int wanted = Math.max(0, Math.min(most, ring.size()));
          for (int moved = 0; moved < wanted; moved++) {
            sink.add(ring.element());
            ring.remove();
          }
          return wanted;
        });
  }

  @Override
  public void clear() {
    asConsumer(
        () -> {
          for (int left = ring.size(); left > 0; left--) {
            ring.remove();
          }
          return true;
        });
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return element != null && asConsumer(() -> ring.contains(element));
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return element != null && asConsumer(() -> ring.remove(element));
  }

  @Override
  public int size() {
    front.lock.lock();
    int size = ring.size();
    front.lock.unlock();
    return size;
  }

  @Override
  public boolean isEmpty() {
    return ring.isEmpty();
  }

  @Override
  public int remainingCapacity() {
    return ring.capacity - size();
  }

  @Override
  public Iterator<E> iterator() {
    Iterator<E> cursor = asConsumer(ring::iterator);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return cursor.hasNext();
      }

      @Override
      public E next() {
        return asConsumer(cursor::next);
      }

      @Override
      public void remove() {
        asConsumer(
            () -> {
              cursor.remove();
              return true;
            });
      }
    };
  }

  private boolean offerWithin(E element, Patience patience) throws InterruptedException {
    while (back.await(patience)) {
      if (offer(element)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable E pollWithin(Patience patience) throws InterruptedException {
    E element = null;
    while (element == null && front.await(patience)) {
      element = poll();
    }
    return element;
  }

  private <T extends @Nullable Object> T asConsumer(Supplier<T> action) {
    front.lock.lock();
    try {
      return action.get();
    } finally {
      front.lock.unlock();
      back.wakeOnce();
    }
  }

  private Object writeReplace() {
    return new SerialForm<>(ring.capacity, asConsumer(() -> new ArrayList<>(ring)));
  }

  private record SerialForm<E>(int capacity, List<E> elements) implements Serializable {
    private Object readResolve() {
      Queue<E> queue = new RingBlockingQueue<>(capacity);
      queue.addAll(elements);
      return queue;
    }
  }
}
