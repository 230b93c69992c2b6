package dev.heddle.stack;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Node;
import dev.heddle.internal.NodeIterator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded LIFO stack for any number of threads, which is also a {@code Queue} whose head is
 * the newest element. It rejects null. A push happens-before the pop that returns its element.
 * {@code size} takes linear time, and like iterators and bulk operations is weakly consistent.
 *
 * <p>Treiber, "Systems Programming: Coping with Parallelism", IBM RJ 5118, 1986.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    operations = "push,pop,peek",
    id = "lock-free-stack",
    section = "11.2")
public final class TreiberStack<E> extends ConcurrentQueue<E> {
  // Invariant: the elements in the chain from top are the stack, newest first. A node is never
  // pushed again, so there is no ABA. A pop unlinks the top node and then takes its element; if
  // remove(Object) took it first, the pop has only tidied up, and tries again.
  // Progress: a CAS fails only because another call's CAS succeeded.
  // Ordering: a new node's fields are plain, as the CAS on top publishes them. top is volatile: an
  // empty pop has no CAS to catch a stale read, so acquire would be too weak.
  private static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", Node.class);

  private volatile @Nullable Node<E> top;

  /** Creates an empty stack. */
  public TreiberStack() {}

  /** Puts {@code element} on top. */
  public void push(E element) {
    Node<E> node = new Node<>(requireNonNull(element, "element"));
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      Node<E> first = top;
      node.initialiseNext(first);
      if (TOP.compareAndSet(this, first, node)) { // Linearizes on success.
        return;
      }
    }
  }

  /** Removes and returns the newest element, or returns null if there is none. */
  public @Nullable E pop() {
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      Node<E> first = top; // An empty pop linearizes here.
      if (first == null) {
        return null;
      }
      if (TOP.compareAndSet(this, first, first.next())) { // Linearizes here, if the take succeeds.
        E element = first.element();
        if (element != null && first.take(element)) {
          return element;
        }
      }
    }
  }

  /** Returns the newest element, or null if there is none. */
  @Override
  public @Nullable E peek() {
    for (Node<E> first = top; first != null; first = top) { // Linearizes at its last read of top.
      E element = first.element();
      if (element != null) {
        return element;
      }
      TOP.compareAndSet(this, first, first.next());
    }
    return null;
  }

  /** Pushes {@code element}, and returns true. */
  @Override
  public boolean offer(E element) {
    push(element);
    return true;
  }

  /** Does what {@link #pop} does. */
  @Override
  public @Nullable E poll() {
    return pop();
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return new NodeIterator<>(top).removeFirst(element);
  }

  /** Returns an iterator from the newest element to the oldest. */
  @Override
  public Iterator<E> iterator() {
    return new NodeIterator<>(top);
  }

  @Override
  public int size() {
    return count();
  }
}
