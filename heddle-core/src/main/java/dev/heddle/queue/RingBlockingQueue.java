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
import dev.heddle.internal.Turnstile;
import dev.heddle.internal.Waiting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A bounded FIFO {@code BlockingQueue} in an array, to use in place of {@code ArrayBlockingQueue}.
 * It rejects null, its capacity is exact, and it allocates only for a thread that parks. Adding an
 * element happens-before its removal. Waiting threads are served in no particular order, unless it
 * is fair.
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

  // In a fair queue, each call that may wait goes through one of these.
  private final @Nullable Turnstile takers;
  private final @Nullable Turnstile putters;

  /** Creates an empty queue for at most {@code capacity} elements, from 1 to 2<sup>30</sup>. */
  public RingBlockingQueue(int capacity) {
    this(capacity, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /**
   * Creates an empty queue whose waiters spin or yield for at most this many rounds before they
   * park.
   */
  public RingBlockingQueue(int capacity, int spins) {
    this(capacity, false, spins);
  }

  /** Creates an empty queue, which if {@code fair} serves the calls that may wait in order. */
  public RingBlockingQueue(int capacity, boolean fair) {
    this(capacity, fair, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /**
   * Creates a queue of these elements.
   *
   * @throws IllegalArgumentException if they do not fit
   */
  public RingBlockingQueue(int capacity, boolean fair, Collection<? extends E> elements) {
    this(capacity, fair);
    for (E element : elements) {
      if (!offer(element)) {
        throw new IllegalArgumentException(
            "capacity must be at least " + elements.size() + ", was " + capacity);
      }
    }
  }

  RingBlockingQueue(int capacity, boolean fair, int spins) {
    takers = fair ? new Turnstile(true) : null;
    putters = fair ? new Turnstile(true) : null;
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
    boolean added;
    lock.lock();
    try {
      added = ring.offer(element);
      lock.unlock();
    } catch (Throwable thrown) {
      lock.locked = 0;
      throw thrown;
    }
    if (added) {
      front.wakeOnce();
    }
    return added;
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    Patience.throwIfInterrupted();
    return (putters == null && offer(element))
        || offerInTurn(element, Patience.ofNanos(unit.toNanos(timeout)));
  }

  @Override
  public void put(E element) throws InterruptedException {
    Patience.throwIfInterrupted();
    if (putters != null || !offer(element)) {
      offerInTurn(element, Patience.UNTIL_INTERRUPTED);
    }
  }

  @Override
  public @Nullable E poll() {
    SpinLock lock = front.lock;
    E element;
    lock.lock();
    try {
      element = ring.poll();
      lock.unlock();
    } catch (Throwable thrown) {
      lock.locked = 0;
      throw thrown;
    }
    if (element != null) {
      back.wakeOnce();
    }
    return element;
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    Patience.throwIfInterrupted();
    E element = takers == null ? poll() : null;
    return element != null ? element : pollInTurn(Patience.ofNanos(unit.toNanos(timeout)));
  }

  @Override
  public E take() throws InterruptedException {
    Patience.throwIfInterrupted();
    E element = takers == null ? poll() : null;
    return element != null ? element : requireNonNull(pollInTurn(Patience.UNTIL_INTERRUPTED));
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

  /** Runs {@code filter} under no lock, and then removes what passed it in one step. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    SpscRing<E>.Cursor cursor = asConsumer(ring::cursor);
    List<Long> doomed = cursor.originsOf(() -> asConsumer(cursor::next), filter);
    return asConsumer(() -> ring.removeOrigins(doomed));
  }

  @Override
  public int size() {
    SpinLock lock = front.lock;
    int size;
    lock.lock();
    try {
      size = ring.size();
      lock.unlock();
    } catch (Throwable thrown) {
      lock.locked = 0;
      throw thrown;
    }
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

  private boolean offerInTurn(E element, Patience patience) throws InterruptedException {
    if (putters == null) {
      return offerWithin(element, patience);
    }
    requireNonNull(element, "element");
    // A call whose time ran out in the line must still find the queue full before it fails.
    return putters.pass(
                patience, left -> offer(element) || offerWithin(element, left) ? this : null)
            != null
        || offer(element);
  }

  private @Nullable E pollInTurn(Patience patience) throws InterruptedException {
    if (takers == null) {
      return pollWithin(patience);
    }
    E element =
        takers.pass(
            patience,
            left -> {
              E first = poll();
              return first != null ? first : pollWithin(left);
            });
    return element != null ? element : poll();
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
      front.lock.locked = 0;
      back.wakeOnce();
    }
  }

  private Object writeReplace() {
    return new SerialForm<>(ring.capacity, asConsumer(() -> new ArrayList<>(ring)), takers != null);
  }

  /** A stream that lacks {@code fair} reads as false. */
  private record SerialForm<E>(int capacity, List<E> elements, boolean fair)
      implements Serializable {
    private Object readResolve() {
      return new RingBlockingQueue<>(capacity, fair, elements);
    }
  }
}
