package dev.heddle.queue;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Node;
import dev.heddle.internal.NodeIterator;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded FIFO queue for any number of threads. It rejects null. An offer happens-before the
 * poll that returns its element. {@code size} takes linear time, and like iterators and bulk
 * operations is weakly consistent.
 *
 * <p>Michael and Scott, "Simple, Fast, and Practical Non-Blocking and Blocking Concurrent Queue
 * Algorithms", PODC 1996.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, LOCK_FREE},
    fails = {WAIT_FREE, STARVATION_FREE},
    id = "lock-free-queue",
    bookSection = "10.5")
public final class MichaelScottQueue<E> extends ConcurrentQueue<E> implements Serializable {
  // Invariant: head is an empty sentinel, and the elements in the chain after it are the queue,
  // oldest first. The last node can be reached from tail or head, and only its link is null. Unlike
  // in the paper, a poll takes the element and then moves head, so that remove(Object) can compete
  // for it and nothing removed stays reachable. Head may then pass tail, which a collector makes
  // harmless. A node that head has left links to itself, or an iterator that stands on it would
  // keep all later nodes alive. Whoever meets such a link goes on from head.
  // Progress: a CAS fails only because another call's succeeded, and anyone moves a lagging end on.
  // Ordering: a new node's element is plain, as the CAS that links it publishes it. The rest is
  // volatile: an empty poll has no CAS to catch a stale read.
  private static final VarHandle HEAD = Handles.field(MethodHandles.lookup(), "head", Node.class);
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Node.class);

  private volatile Node<E> head;
  private volatile Node<E> tail;

  /** Creates an empty queue. */
  public MichaelScottQueue() {
    Node<E> sentinel = new Node<>(null);
    head = sentinel;
    tail = sentinel;
  }

  /** Creates a queue of these elements, in their iterator's order. */
  public MichaelScottQueue(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /** Adds {@code element} at the tail, and returns true. */
  @Override
  public boolean offer(E element) {
    Node<E> node = new Node<>(requireNonNull(element, "element"));
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      Node<E> last = tail;
      Node<E> successor = last.next();
      if (successor != null) {
        TAIL.compareAndSet(this, last, successor == last ? head : successor);
      } else if (last.compareAndSetNext(null, node)) { // Linearizes on success.
        TAIL.compareAndSet(this, last, node);
        return true;
      }
    }
  }

  @Override
  public @Nullable E poll() {
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      Node<E> sentinel = head;
      Node<E> first = sentinel.next(); // An empty poll linearizes here.
      if (first == null) {
        return null;
      }
      E element = first.element();
      boolean taken = element != null && first.take(element); // Linearizes on success.
      moveHead(sentinel, first);
      if (taken) {
        return element;
      }
    }
  }

  @Override
  public @Nullable E peek() {
    while (true) {
      Node<E> sentinel = head;
      Node<E> first = sentinel.next(); // An empty peek linearizes here.
      if (first == null) {
        return null;
      }
      E element = first.element(); // Linearizes here, if there is one.
      if (element != null) {
        return element;
      }
      moveHead(sentinel, first);
    }
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return new NodeIterator<>(() -> head).removeFirst(element);
  }

  @Override
  public Iterator<E> iterator() {
    return new NodeIterator<>(() -> head);
  }

  private void moveHead(Node<E> sentinel, Node<E> first) {
    if (HEAD.compareAndSet(this, sentinel, first)) {
      sentinel.retire();
    }
  }

  private Object writeReplace() {
    return new SerialForm<>(new ArrayList<>(this));
  }

  private record SerialForm<E>(List<E> elements) implements Serializable {
    private Object readResolve() {
      return new MichaelScottQueue<>(elements);
    }
  }
}
