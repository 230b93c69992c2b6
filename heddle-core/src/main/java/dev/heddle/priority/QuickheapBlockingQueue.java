package dev.heddle.priority;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Turnstile;
import dev.heddle.internal.WaitSlot;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.PriorityQueue;
import java.util.SortedSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded priority queue whose consumers can wait, to use in place of {@code
 * PriorityBlockingQueue}. It is a {@link QuickheapPriorityQueue}, and has its limits and costs. An
 * offer never waits for room, and wakes at most one thread.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    operations = "offer(Object),poll(),take",
    constructorArguments = "1, null, 0",
    threads = 2,
    operationsPerThread = 1,
    id = "quickheap-blocking-queue")
public final class QuickheapBlockingQueue<E> extends ConcurrentQueue<E>
    implements BlockingQueue<E>, Serializable {
  // Invariant: calls linearize in the heap. Of the threads that found it empty, the one whose turn
  // it is waits in heir, and the rest wait for their turn.
  // Progress: whoever gets its turn looks before it parks, so nothing is lost if the last gave up.
  // Ordering: a waiter announces itself and then locks the heap to look. An offer that it missed
  // locks the heap after that, and so sees it.
  private final QuickheapPriorityQueue<E> heap;
  private final Turnstile takers = new Turnstile(false);
  private final WaitSlot heir =
      new WaitSlot() {
        @Override
        protected boolean isReady() {
          return size() > 0;
        }
      };

  /** Creates an empty queue in the elements' natural order. */
  public QuickheapBlockingQueue() {
    heap = new QuickheapPriorityQueue<>();
  }

  /** The same. The capacity must be at least 1, and has no effect: the heap grows as it must. */
  public QuickheapBlockingQueue(int capacity) {
    this(capacity, null);
  }

  /** Creates an empty queue in the comparator's order, or for null in the natural one. */
  public QuickheapBlockingQueue(int capacity, @Nullable Comparator<? super E> comparator) {
    Arguments.atLeast(1, capacity, "capacity");
    heap = new QuickheapPriorityQueue<>(comparator);
  }

  /** Creates a queue of these elements, in the order of a sorted set or a priority queue. */
  public QuickheapBlockingQueue(Collection<? extends E> elements) {
    this(1, orderOf(elements));
    addAll(elements);
  }

  QuickheapBlockingQueue(int capacity, @Nullable Comparator<? super E> comparator, int spins) {
    Arguments.atLeast(1, capacity, "capacity");
    heap = new QuickheapPriorityQueue<>(comparator, spins);
  }

  /** Returns the queue's comparator, or null for the natural order. */
  public @Nullable Comparator<? super E> comparator() {
    return heap.comparator();
  }

  /** Adds {@code element}, and returns true. */
  @Override
  public boolean offer(E element) {
    heap.offer(element);
    heir.wakeOnce();
    return true;
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) {
    return offer(element);
  }

  @Override
  public void put(E element) {
    offer(element);
  }

  @Override
  public @Nullable E poll() {
    return heap.poll();
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return pollWithin(Patience.ofNanos(unit.toNanos(timeout)));
  }

  @Override
  public E take() throws InterruptedException {
    return requireNonNull(pollWithin(Patience.UNTIL_INTERRUPTED));
  }

  @Override
  public @Nullable E peek() {
    return heap.peek();
  }

  @Override
  public int drainTo(Collection<? super E> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  /** Moves the least elements to {@code sink}. One that the sink throws on goes back. */
  @Override
  public int drainTo(Collection<? super E> sink, int most) {
    Arguments.drainable(this, sink);
    int moved = 0;
    for (int wanted = Math.min(most, size()); moved < wanted; moved++) {
      E element = poll();
      if (element == null) {
        break;
      }
      try {
        sink.add(element);
      } catch (RuntimeException | Error e) {
        offer(element);
        throw e;
      }
    }
    return moved;
  }

  @Override
  public int size() {
    return heap.size();
  }

  @Override
  public int remainingCapacity() {
    return Integer.MAX_VALUE;
  }

  @Override
  public void clear() {
    heap.clear();
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return heap.contains(element);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return heap.remove(element);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return heap.removeIf(filter);
  }

  @Override
  public Iterator<E> iterator() {
    return heap.iterator();
  }

  private @Nullable E pollWithin(Patience patience) throws InterruptedException {
    Patience.throwIfInterrupted();
    E element = poll();
    if (element == null) {
      element = takers.pass(patience, this::pollAsHeir);
    }
    // A call whose time has run out must still find the queue empty before it fails.
    return element != null ? element : poll();
  }

  private @Nullable E pollAsHeir(Patience patience) throws InterruptedException {
    while (heir.await(0, patience)) {
      E element = poll();
      if (element != null) {
        return element;
      }
    }
    Patience.throwIfInterrupted();
    return null;
  }

  @SuppressWarnings("unchecked") // As in the JDK, an element that it cannot compare fails later.
  private static <E> @Nullable Comparator<? super E> orderOf(Collection<? extends E> elements) {
    Comparator<?> order = null;
    if (elements instanceof SortedSet<?> set) {
      order = set.comparator();
    } else if (elements instanceof PriorityQueue<?> queue) {
      order = queue.comparator();
    } else if (elements instanceof PriorityBlockingQueue<?> queue) {
      order = queue.comparator();
    } else if (elements instanceof QuickheapBlockingQueue<?> queue) {
      order = queue.comparator();
    }
    return (Comparator<? super E>) order;
  }

  private Object writeReplace() {
    return new SerialForm<>(heap);
  }

  private record SerialForm<E>(QuickheapPriorityQueue<E> heap) implements Serializable {
    private Object readResolve() {
      BlockingQueue<E> queue = new QuickheapBlockingQueue<>(1, heap.comparator());
      queue.addAll(heap);
      return queue;
    }
  }
}
