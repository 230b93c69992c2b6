package dev.heddle.priority;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.SkipList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded priority queue for any number of threads, none of which can hold up another. The
 * least element comes first, and the oldest among equal ones. It rejects null. An offer
 * happens-before the poll that returns its element.
 *
 * <p>An offer takes expected logarithmic time. A poll takes expected constant time and compares
 * nothing. If the comparator throws, the queue is unchanged, except that an offer which lost a race
 * may have taken effect. {@code offer}, {@code poll} and {@code peek} are linearizable. {@code
 * contains} and {@code remove(Object)} take linear time, and like {@code size}, bulk operations and
 * iterators, which go in order, are weakly consistent.
 *
 * <p>After Lotan and Shavit, "Skiplist-Based Concurrent Priority Queues", IPDPS 2000, but a poll
 * that loses the first element starts again instead of walking on.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 1",
    id = "skip-list-priority-queue",
    bookSection = "15.5")
@Guarantee(fails = LINEARIZABLE, when = "for contains")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "null, 1",
    scenarios = "offer(1), poll() || offer(2), poll()")
public final class SkipListPriorityQueue<E> extends ConcurrentQueue<E> implements Serializable {
  // A poll claims the node that it saw first in the list, though lesser ones may have come since.
  // It linearizes at the last moment before its claim at which that node was first: after that, no
  // poll or peek can return the node, and none can pass it.
  private final SkipList<E, Boolean> list;

  /** Creates an empty queue in the elements' natural order. */
  public SkipListPriorityQueue() {
    this(null, SkipList.MAX_HEIGHT);
  }

  /** Creates an empty queue in the comparator's order, or for null in the natural one. */
  public SkipListPriorityQueue(@Nullable Comparator<? super E> comparator) {
    this(comparator, SkipList.MAX_HEIGHT);
  }

  /** Creates an empty queue of 1 to 32 levels, which is quick for up to 2^maxHeight elements. */
  public SkipListPriorityQueue(@Nullable Comparator<? super E> comparator, int maxHeight) {
    list = new SkipList<>(comparator, maxHeight);
  }

  /** Returns the queue's comparator, or null for the natural order. */
  public @Nullable Comparator<? super E> comparator() {
    return list.comparator();
  }

  /** Adds {@code element}, and returns true. */
  @Override
  public boolean offer(E element) {
    list.append(requireNonNull(element, "element"), true);
    return true;
  }

  @Override
  public @Nullable E poll() {
    Map.Entry<E, Boolean> first = list.pollFirst();
    return first == null ? null : first.getKey();
  }

  @Override
  public @Nullable E peek() {
    Map.Entry<E, Boolean> first = list.first();
    return first == null ? null : first.getKey();
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return element != null && list.removeEqual(element);
  }

  @Override
  public Iterator<E> iterator() {
    return list.keys();
  }

  @Override
  public int size() {
    return list.size();
  }

  private Object writeReplace() {
    return new SerialForm<>(comparator(), new ArrayList<E>(this));
  }

  private record SerialForm<E>(@Nullable Comparator<? super E> comparator, List<E> elements)
      implements Serializable {
    private Object readResolve() {
      Queue<E> queue = new SkipListPriorityQueue<>(comparator);
      queue.addAll(elements);
      return queue;
    }
  }
}
