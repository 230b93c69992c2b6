package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.STARVATION_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Waiting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A linked FIFO {@code BlockingQueue} with a lock at each end, to use in place of {@code
 * LinkedBlockingQueue}. It rejects null, and its capacity is exact. Adding an element
 * happens-before its removal. Waiting threads are served in no particular order.
 *
 * <p>{@code size} takes constant time and no lock. {@code contains} and {@code remove(Object)} hold
 * both locks for linear time. Iterators and bulk operations are weakly consistent.
 *
 * <p>Michael and Scott, "Simple, Fast, and Practical Non-Blocking and Blocking Concurrent Queue
 * Algorithms", PODC 1996.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    operations = "offer(Object),poll(),peek,size",
    constructorArguments = "2, 0",
    id = "bounded-queue",
    bookSection = "10.3")
@Guarantee(
    fails = {LOCK_FREE, STARVATION_FREE},
    when = "waiting at both ends")
public final class TwoLockBlockingQueue<E> extends ConcurrentQueue<E>
    implements BlockingQueue<E>, Serializable {
  // Invariant: the queue is the back.count - front.count links after the sentinel front.link.
  // Unlike in the book, each end has its own count, so that producers and consumers write no
  // variable in common. back.link is the last one. A link that has left by the front points to
  // itself, so that it keeps no later link alive.
  // Progress: whoever needs both locks takes the back's first.
  // Ordering: links are plain. The write of back.count publishes them, and is where an addition
  // linearizes, as a removal does at the write of front.count.
  private final QueueEnd<Link<E>> front;
  private final QueueEnd<Link<E>> back;
  private final int capacity;

  /** Creates an empty queue for at most {@code Integer.MAX_VALUE} elements. */
  public TwoLockBlockingQueue() {
    this(Integer.MAX_VALUE);
  }

  /** Creates a queue of these elements, for at most {@code Integer.MAX_VALUE}. */
  public TwoLockBlockingQueue(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /** Creates an empty queue for at most {@code capacity} elements, which is at least 1. */
  public TwoLockBlockingQueue(int capacity) {
    this(capacity, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates an empty queue whose waiters spin or yield {@code spins} times before they park. */
  public TwoLockBlockingQueue(int capacity, int spins) {
    this.capacity = Arguments.atLeast(1, capacity, "capacity");
    back = new QueueEnd<>(new Link<>(null), capacity, Arguments.atLeast(0, spins, "spins"));
    front = back.opposite();
  }

  @Override
  public boolean offer(E element) {
    Link<E> link = new Link<>(requireNonNull(element, "element"));
    return back.tryEnter() && appendAndLeave(link);
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    Link<E> link = new Link<>(requireNonNull(element, "element"));
    return back.enter(unit.toNanos(timeout)) && appendAndLeave(link);
  }

  @Override
  public void put(E element) throws InterruptedException {
    Link<E> link = new Link<>(requireNonNull(element, "element"));
    back.enter();
    appendAndLeave(link);
  }

  @Override
  public @Nullable E poll() {
    return front.tryEnter() ? removeFirstAndLeave() : null;
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return front.enter(unit.toNanos(timeout)) ? removeFirstAndLeave() : null;
  }

  @Override
  public E take() throws InterruptedException {
    front.enter();
    return removeFirstAndLeave();
  }

  @Override
  public @Nullable E peek() {
    if (!front.tryEnter()) {
      return null;
    }
    try {
      return first().element;
    } finally {
      front.unlock();
    }
  }

  @Override
  public int drainTo(Collection<? super E> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  /** Moves the oldest elements to {@code sink}. One that the sink throws on stays in the queue. */
  @Override
  public int drainTo(Collection<? super E> sink, int most) {
    Arguments.drainable(this, sink);
    int moved = 0;
    front.lock();
    try {
      for (int wanted = Math.min(most, size()); moved < wanted; moved++) {
        sink.add(requireNonNull(first().element));
        removeFirst();
      }
      return moved;
    } finally {
      front.leave(moved);
    }
  }

  @Override
  public void clear() {
    front.lock();
    int removed = 0;
    try {
      for (int present = size(); removed < present; removed++) {
        removeFirst();
      }
    } finally {
      front.leave(removed);
    }
  }

  @Override
  public boolean contains(@Nullable Object element) {
    lockBoth();
    try {
      return linkBefore(element) != null;
    } finally {
      unlockBoth(false);
    }
  }

  @Override
  public boolean remove(@Nullable Object element) {
    boolean removed = false;
    lockBoth();
    try {
      Link<E> predecessor = linkBefore(element);
      if (predecessor != null) {
        unlinkAfter(predecessor);
        removed = true;
      }
      return removed;
    } finally {
      unlockBoth(removed);
    }
  }

  @Override
  public boolean isEmpty() {
    return front.count() == back.count(); // In this order, or it could miss an element.
  }

  @Override
  public int size() {
    while (true) {
      long removed = front.count();
      long added = back.count(); // Linearizes here, if nothing was removed meanwhile.
      if (removed == front.count()) {
        return (int) (added - removed);
      }
    }
  }

  @Override
  public int remainingCapacity() {
    return capacity - size();
  }

  @Override
  public Iterator<E> iterator() {
    return new Cursor();
  }

  private boolean appendAndLeave(Link<E> link) {
    try {
      back.link.next = link;
      back.advance(link);
      return true;
    } finally {
      back.leave(1);
    }
  }

  private E removeFirstAndLeave() {
    try {
      return removeFirst();
    } finally {
      front.leave(1);
    }
  }

  private Link<E> first() {
    return requireNonNull(front.link.next);
  }

  private E removeFirst() {
    Link<E> first = first();
    E element = requireNonNull(first.element);
    first.element = null;
    front.link.next = front.link;
    front.advance(first);
    return element;
  }

  private @Nullable Link<E> linkBefore(@Nullable Object wanted) {
    for (Link<E> link = front.link; wanted != null && link.next != null; link = link.next) {
      if (wanted.equals(link.next.element)) {
        return link;
      }
    }
    return null;
  }

  private void unlinkAfter(Link<E> predecessor) {
    Link<E> removed = requireNonNull(predecessor.next);
    removed.element = null;
    predecessor.next = removed.next;
    if (back.link == removed) {
      back.link = predecessor;
    }
    front.advance(front.link);
  }

  private void lockBoth() {
    back.lock();
    try {
      front.lock();
    } catch (Throwable thrown) {
      back.unlock();
      throw thrown;
    }
  }

  private void unlockBoth(boolean removed) {
    back.unlock();
    front.leave(removed ? 1 : 0);
  }

  private static final class Link<E> {
    @Nullable E element;
    @Nullable Link<E> next;

    Link(@Nullable E element) {
      this.element = element;
    }
  }

  private final class Cursor implements Iterator<E> {
    private @Nullable Link<E> upcomingLink;
    private @Nullable E upcoming;
    private @Nullable Link<E> last;

    /** A link before {@link #last}, which spares a removal the walk from the front. */
    private @Nullable Link<E> earlier;

    Cursor() {
      moveAfter(null);
    }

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
      earlier = last == null ? earlier : last;
      last = upcomingLink;
      moveAfter(last);
      return element;
    }

    @Override
    public void remove() {
      if (last == null) {
        throw new IllegalStateException("next() has not been called since the last remove()");
      }
      lockBoth();
      boolean present = last.element != null;
      try {
        if (present) {
          Link<E> predecessor = earlier != null && earlier.element != null ? earlier : front.link;
          while (predecessor.next != last) {
            predecessor = requireNonNull(predecessor.next);
          }
          unlinkAfter(predecessor);
        }
      } finally {
        unlockBoth(present);
      }
      last = null;
    }

    private void moveAfter(@Nullable Link<E> start) {
      lockBoth();
      Link<E> link = start == null ? front.link : start;
      do {
        link = link.next == link ? front.link.next : link.next;
      } while (link != null && link.element == null);
      upcomingLink = link;
      upcoming = link == null ? null : link.element;
      unlockBoth(false);
    }
  }

  Object writeReplace() {
    lockBoth(); // Or an iterator could meet more elements than fit.
    try {
      return new SerialForm<>(capacity, new ArrayList<>(this));
    } finally {
      unlockBoth(false);
    }
  }

  record SerialForm<E>(int capacity, List<E> elements) implements Serializable {
    private Object readResolve() {
      Queue<E> queue = new TwoLockBlockingQueue<>(capacity);
      queue.addAll(elements);
      return queue;
    }
  }
}
