package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.LazySpliterator;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Turnstile;
import java.util.AbstractQueue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A FIFO queue whose calls are transactions, or part of the caller's. It rejects null. An iterator
 * goes over a copy. A bulk method is atomic only inside a transaction. In one, a timeout is the
 * outermost call's.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    id = "transactional-queue",
    bookSection = "18.2")
public final class TransactionalQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> {
  // Invariant: the elements are the links after head. Each end counts for itself, so that without
  // a bound the two conflict only when the queue is empty.
  private final Stm stm;
  private final int capacity;
  private final Ref<Link<E>> head;
  private final Ref<Link<E>> tail;
  private final LongRef added;
  private final LongRef removed;

  // A commit wakes every retry that read what it wrote. So of the calls that wait outside a
  // transaction, only one at each end retries, and the others park in these.
  private final Turnstile takers = new Turnstile(false);
  private final Turnstile putters = new Turnstile(false);

  private record Link<E>(Ref<@Nullable E> element, Ref<@Nullable Link<E>> next) {}

  /** Creates an empty queue without a bound. */
  public TransactionalQueue(Stm stm) {
    this(stm, Integer.MAX_VALUE);
  }

  /** Creates an empty queue for at most {@code capacity} elements. */
  public TransactionalQueue(Stm stm, int capacity) {
    this.stm = stm;
    this.capacity = Arguments.atLeast(1, capacity, "capacity");
    Link<E> sentinel = link(stm, null);
    head = stm.ref(sentinel);
    tail = stm.ref(sentinel);
    added = stm.longRef(0);
    removed = stm.longRef(0);
  }

  /** Adds an element, or retries if the queue is full. */
  public void put(Transaction transaction, E element) {
    if (!offer(transaction, element)) {
      transaction.retry();
    }
  }

  @Override
  public void put(E element) throws InterruptedException {
    offer(element, Patience.UNTIL_INTERRUPTED);
  }

  /** Removes the oldest element, or retries if there is none. */
  public E take(Transaction transaction) {
    E element = poll(transaction);
    return element != null ? element : transaction.retry();
  }

  @Override
  public E take() throws InterruptedException {
    return requireNonNull(await(takers, Patience.UNTIL_INTERRUPTED, this::poll));
  }

  @Override
  public boolean offer(E element) {
    return stm.atomically(transaction -> offer(transaction, element));
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return offer(element, Patience.ofNanos(unit.toNanos(timeout)));
  }

  private boolean offer(E element, Patience patience) throws InterruptedException {
    return await(putters, patience, transaction -> offer(transaction, element) ? element : null)
        != null;
  }

  private boolean offer(Transaction transaction, E element) {
    requireNonNull(element, "element");
    if (capacity != Integer.MAX_VALUE && count(transaction) >= capacity) {
      return false;
    }
    Link<E> link = link(stm, element);
    tail.get(transaction).next.set(transaction, link);
    tail.set(transaction, link);
    added.add(transaction, 1);
    return true;
  }

  @Override
  public @Nullable E poll() {
    return stm.<@Nullable E>atomically(this::poll);
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return await(takers, Patience.ofNanos(unit.toNanos(timeout)), this::poll);
  }

  /** Waits until an attempt returns something, or returns null once the time is up. */
  private @Nullable E await(
      Turnstile line, Patience patience, Function<Transaction, @Nullable E> attempt)
      throws InterruptedException {
    Function<Transaction, E> insisting =
        transaction -> {
          E result = attempt.apply(transaction);
          return result != null ? result : transaction.retry();
        };
    if (stm.running() != null) {
      return stm.atomically(insisting);
    }
    E result = stm.<@Nullable E>atomically(attempt);
    if (result == null) {
      result = line.pass(patience, left -> stm.atomicallyWithin(insisting, left));
    }
    // A call whose time ran out in the line must still look at the queue before it fails.
    return result != null ? result : stm.<@Nullable E>atomically(attempt);
  }

  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  private @Nullable E poll(Transaction transaction) {
    Link<E> first = head.get(transaction).next.get(transaction);
    if (first == null) {
      return null;
    }
    E element = first.element.get(transaction);
    first.element.set(transaction, null);
    head.set(transaction, first);
    removed.add(transaction, 1);
    return element;
  }

  @Override
  public @Nullable E peek() {
    return stm.<@Nullable E>atomically(
        transaction -> {
          Link<E> first = head.get(transaction).next.get(transaction);
          return first == null ? null : first.element.get(transaction);
        });
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return element != null && removeLinks(slot -> element.equals(slot.get()), 1);
  }

  /** Runs {@code filter} once for each element, and then removes what passed in one transaction. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    Set<Ref<@Nullable E>> doomed = new HashSet<>();
    for (Map.Entry<Ref<@Nullable E>, E> entry : stm.atomically(this::contents)) {
      if (filter.test(entry.getValue())) {
        doomed.add(entry.getKey());
      }
    }
    return removeLinks(doomed::contains, doomed.size());
  }

  /** Removes all elements in one transaction, so it spares those of producers that it wakes. */
  @Override
  public void clear() {
    stm.atomically(
        transaction -> {
          while (peek() != null) {
            take(transaction);
          }
          return true;
        });
  }

  @Override
  public int size() {
    long size = stm.atomically(this::count);
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  @Override
  public int remainingCapacity() {
    return capacity == Integer.MAX_VALUE ? capacity : Math.max(0, capacity - size());
  }

  @Override
  public int drainTo(Collection<? super E> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  /**
   * Removes in one transaction, and fills {@code sink} once the outermost one has committed. What
   * the sink refuses goes back to the front, even beyond the capacity.
   */
  @Override
  public int drainTo(Collection<? super E> sink, int most) {
    Arguments.drainable(this, sink);
    return stm.atomically(
        transaction -> {
          List<E> taken = new ArrayList<>();
          while (taken.size() < most && peek() != null) {
            taken.add(take(transaction));
          }
          transaction.afterCommit(() -> deliver(taken, sink));
          return taken.size();
        });
  }

  @Override
  public Iterator<E> iterator() {
    Iterator<Map.Entry<Ref<@Nullable E>, E>> links =
        new Snapshot<>(
            stm.atomically(this::contents), entry -> removeLinks(entry.getKey()::equals, 1));
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return links.hasNext();
      }

      @Override
      public E next() {
        return links.next().getValue();
      }

      @Override
      public void remove() {
        links.remove();
      }
    };
  }

  @Override
  public Spliterator<E> spliterator() {
    return LazySpliterator.of(this, Spliterator.ORDERED);
  }

  private void deliver(List<E> taken, Collection<? super E> sink) {
    Deque<E> rest = new ArrayDeque<>(taken);
    try {
      for (; !rest.isEmpty(); rest.removeFirst()) {
        sink.add(rest.getFirst());
      }
    } finally {
      stm.run(
          transaction ->
              rest.descendingIterator().forEachRemaining(element -> putBack(transaction, element)));
    }
  }

  private void putBack(Transaction transaction, E element) {
    Link<E> sentinel = link(stm, null);
    sentinel.next.set(transaction, head.get(transaction));
    head.get(transaction).element.set(transaction, element);
    head.set(transaction, sentinel);
    removed.add(transaction, -1);
  }

  /** Returns each element with its reference, which unlike its link keeps no later link alive. */
  private List<Map.Entry<Ref<@Nullable E>, E>> contents(Transaction transaction) {
    List<Map.Entry<Ref<@Nullable E>, E>> contents = new ArrayList<>();
    for (Link<E> link = head.get(transaction).next.get(transaction);
        link != null;
        link = link.next.get(transaction)) {
      contents.add(Map.entry(link.element, requireNonNull(link.element.get(transaction))));
    }
    return contents;
  }

  /** Removes the first {@code most} links whose elements' references pass a test. */
  private boolean removeLinks(Predicate<Ref<@Nullable E>> wanted, int most) {
    return stm.atomically(
        transaction -> {
          int count = 0;
          Link<E> predecessor = head.get(transaction);
          Link<E> link = predecessor.next.get(transaction);
          while (link != null && count < most) {
            Link<E> successor = link.next.get(transaction);
            if (wanted.test(link.element)) {
              predecessor.next.set(transaction, successor);
              if (successor == null) {
                tail.set(transaction, predecessor);
              }
              removed.add(transaction, 1);
              count++;
            } else {
              predecessor = link;
            }
            link = successor;
          }
          return count > 0;
        });
  }

  private long count(Transaction transaction) {
    return added.get(transaction) - removed.get(transaction);
  }

  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  private static <E> Link<E> link(Stm stm, @Nullable E element) {
    return new Link<>(stm.<@Nullable E>ref(element), stm.<@Nullable Link<E>>ref(null));
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return removeIf(others::contains);
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    requireNonNull(others, "others");
    return removeIf(element -> !others.contains(element));
  }
}
