package dev.heddle.priority;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.STARVATION_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Cursor;
import dev.heddle.internal.CursorIterator;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Waiting;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded priority queue for any number of threads: a heap under one lock. The least element
 * comes first, and equal ones in no particular order. It rejects null. An offer happens-before the
 * poll that returns its element.
 *
 * <p>An offer takes logarithmic time, and a poll or peek does on average: the heap puts off sorting
 * until it must, so one call in a long while takes linear time, or n log n for an order that was
 * made up to defeat it. Its memory is proportional to the most elements that it has held since it
 * was last cleared.
 *
 * <p>Calls run one at a time, so more cores do not make it faster. A thread that finds the lock
 * taken stays away for some microseconds, which lets the holder make many calls while the heap is
 * in its cache. The lock is not fair: among many threads, one may sleep for milliseconds while
 * others overtake it. A comparator or {@code equals} must not call the queue. If either throws, the
 * queue is unchanged.
 *
 * <p>Calls on one element, {@code size} and {@code clear} are linearizable; {@code contains} and
 * {@code remove(Object)} take linear time. An iterator sorts a snapshot, and goes through that in
 * order. Other bulk operations are not atomic.
 *
 * <p>After the quickheap of Navarro and Paredes, "On Sorting, Heaps, and Minimum Spanning Trees",
 * but with an array for each part, so that an offer moves no other element.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 0",
    threads = 2,
    operationsPerThread = 1,
    id = "quickheap-priority-queue")
@Guarantee(
    fails = STARVATION_FREE,
    constructorArguments = "null, 0",
    operations = "peek",
    threads = 2)
public final class QuickheapPriorityQueue<E> extends ConcurrentQueue<E> implements Serializable {
  // Invariant: only the holder of the lock touches heap. Each call linearizes when it takes
  // the lock, whether or not it then finds anything.
  // Progress: a CAS fails only because another thread has taken the lock, whose holder waits for
  // nothing. Nobody is woken: a waiter that has spun in vain yields, sleeps and looks again.
  // Ordering: the release store pairs with the next holder's CAS. After an error the lock is freed
  // by a store and not a call, for which a stack that has overflowed may have no room.
  private static final VarHandle LOCKED =
      Handles.field(MethodHandles.lookup(), "locked", boolean.class);

  /** Some microseconds: several times what it costs to move the top of the heap between cores. */
  private static final int DEFAULT_SPINS = 256;

  /** How many times a waiter stays away by spinning, before it gives up its core. */
  private static final int SPINNING_ROUNDS = 8;

  private final @Nullable Comparator<? super E> comparator;
  private final Comparator<? super E> order;
  private final int spins;
  private volatile boolean locked;
  private Quickheap<E> heap;

  /** Creates an empty queue in the elements' natural order. */
  public QuickheapPriorityQueue() {
    this(null, DEFAULT_SPINS);
  }

  /** Creates an empty queue in the comparator's order, or for null in the natural one. */
  public QuickheapPriorityQueue(@Nullable Comparator<? super E> comparator) {
    this(comparator, DEFAULT_SPINS);
  }

  /** Creates an empty queue whose waiters spin this many times between looks at the lock. */
  @SuppressWarnings("unchecked") // As in the JDK, an element with no order fails when it is added.
  public QuickheapPriorityQueue(@Nullable Comparator<? super E> comparator, int spins) {
    this.comparator = comparator;
    this.order = comparator != null ? comparator : (Comparator<E>) Comparator.naturalOrder();
    this.spins = Arguments.atLeast(0, spins, "spins");
    this.heap = new Quickheap<>(order);
  }

  /** Returns the queue's comparator, or null for the natural order. */
  public @Nullable Comparator<? super E> comparator() {
    return comparator;
  }

  /** Adds {@code element}, and returns true. */
  @Override
  public boolean offer(E element) {
    requireNonNull(element, "element");
    lock();
    try {
      heap.add(element);
      unlock();
      return true;
    } catch (Throwable thrown) {
      locked = false;
      throw thrown;
    }
  }

  @Override
  public @Nullable E poll() {
    lock();
    try {
      E least = heap.poll();
      unlock();
      return least;
    } catch (Throwable thrown) {
      locked = false;
      throw thrown;
    }
  }

  @Override
  public @Nullable E peek() {
    lock();
    try {
      E least = heap.peek();
      unlock();
      return least;
    } catch (Throwable thrown) {
      locked = false;
      throw thrown;
    }
  }

  @Override
  public int size() {
    lock();
    try {
      int size = heap.size();
      unlock();
      return size;
    } catch (Throwable thrown) {
      locked = false;
      throw thrown;
    }
  }

  @Override
  public void clear() {
    lock();
    try {
      heap = new Quickheap<>(order);
      unlock();
    } catch (Throwable thrown) {
      locked = false;
      throw thrown;
    }
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return element != null && find(element::equals, false);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return element != null && find(element::equals, true);
  }

  /** Runs {@code filter} under no lock, and then removes what passed it in one step. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    IdentityHashMap<E, Integer> doomed = new IdentityHashMap<>();
    for (E element : this) {
      if (filter.test(element)) {
        doomed.merge(element, 1, Integer::sum);
      }
    }
    if (doomed.isEmpty()) {
      return false;
    }
    lock();
    try {
      Quickheap<E> rest = new Quickheap<>(order);
      for (E element : heap.toList()) {
        if (doomed.containsKey(element)) {
          doomed.compute(element, (same, copies) -> copies == 1 ? null : copies - 1);
        } else {
          rest.add(element);
        }
      }
      boolean changed = rest.size() < heap.size();
      heap = rest;
      unlock();
      return changed;
    } catch (Throwable thrown) {
      locked = false;
      throw thrown;
    }
  }

  /** Returns an iterator that removes the very element that it returned, even among equal ones. */
  @Override
  public Iterator<E> iterator() {
    List<E> elements = snapshot();
    elements.sort(order);
    Iterator<E> each = elements.iterator();
    Cursor<E, Boolean> cursor =
        new Cursor<>() {
          @Override
          public boolean advance() {
            return each.hasNext() && stopAt(each.next(), true);
          }
        };
    return new CursorIterator<>(
        cursor, (element, present) -> element, returned -> find(other -> other == returned, true));
  }

  private boolean find(Predicate<E> test, boolean removes) {
    lock();
    try {
      boolean found = heap.find(test, removes);
      unlock();
      return found;
    } catch (Throwable thrown) {
      locked = false;
      throw thrown;
    }
  }

  private List<E> snapshot() {
    lock();
    try {
      List<E> elements = heap.toList();
      unlock();
      return elements;
    } catch (Throwable thrown) {
      locked = false;
      throw thrown;
    }
  }

  private void lock() {
    if (!LOCKED.compareAndSet(this, false, true)) {
      contend();
    }
  }

  private void contend() {
    int delay = spins; // Read once, or the waiter would pull at the lock's cache line.
    int spinning = delay == 0 ? 0 : SPINNING_ROUNDS;
    int round = Waiting.ROUNDS_BEFORE_PARKING - 1;
    boolean interrupted = false;
    do {
      if (spinning > 0) {
        spinning--;
        for (int spin = 0; spin < delay; spin++) {
          Thread.onSpinWait();
        }
      } else {
        interrupted |= Thread.interrupted(); // Or it could not sleep.
        round = Waiting.pause(round);
      }
    } while (locked || !LOCKED.compareAndSet(this, false, true));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void unlock() {
    LOCKED.setRelease(this, false);
  }

  private Object writeReplace() {
    return new SerialForm<>(comparator, snapshot());
  }

  private record SerialForm<E>(@Nullable Comparator<? super E> comparator, List<E> elements)
      implements Serializable {
    private Object readResolve() {
      Queue<E> queue = new QuickheapPriorityQueue<>(comparator);
      queue.addAll(elements);
      return queue;
    }
  }
}
