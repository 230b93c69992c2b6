package dev.heddle.stack;

import dev.heddle.internal.ConcurrentQueue;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Node;
import dev.heddle.internal.NodeIterator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lock-free list with one end. A subclass says what to do after a lost race for it. */
abstract class LinkedStack<E> extends ConcurrentQueue<E> {
  // Invariant: the elements in the chain from top are the stack, newest first. A node is never
  // pushed again, so there is no ABA. A pop unlinks the top node and then takes its element; if
  // remove(Object) took it first, the pop has only tidied up, and tries again.
  // Progress: a CAS fails only because another call's CAS succeeded.
  // Ordering: a new node's fields are plain, as the CAS on top publishes them. top is volatile: an
  // empty pop has no CAS to catch a stale read, so acquire would be too weak.
  private static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", Node.class);

  private volatile @Nullable Node<E> top;

  /** Puts {@code element} on top. */
  public abstract void push(E element);

  /** Removes and returns the newest element, or returns null if there is none. */
  public abstract @Nullable E pop();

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
    boolean removed = new NodeIterator<>(this::top).removeFirst(element);
    peek(); // Unlinks an emptied top node, which the next push would bury.
    return removed;
  }

  /** Returns an iterator from the newest element to the oldest. */
  @Override
  public Iterator<E> iterator() {
    return new NodeIterator<>(this::top);
  }

  final LinkedStack<E> pushInReverse(List<E> elements) {
    for (int index = elements.size() - 1; index >= 0; index--) {
      push(elements.get(index));
    }
    return this;
  }

  final @Nullable Node<E> top() {
    return top;
  }

  /** Pushes {@code node}, or returns false after a lost race. */
  final boolean tryPush(Node<E> node) {
    Node<E> first = top;
    node.initialiseNext(first);
    return TOP.compareAndSet(this, first, node); // Linearizes on success.
  }

  /** Pops {@code first}, which was on top, or returns null after a lost race. */
  final @Nullable E tryPop(Node<E> first) {
    if (!TOP.compareAndSet(this, first, first.next())) { // Linearizes here, if the take succeeds.
      return null;
    }
    E element = first.element();
    return element != null && first.take(element) ? element : null;
  }
}
