package dev.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A weakly consistent iterator over a chain of nodes, which unlinks the empty ones it passes. */
public final class NodeIterator<E> implements Iterator<E> {
  private final Supplier<@Nullable Node<E>> start;
  private @Nullable Node<E> nextNode;
  private @Nullable E nextElement;
  private @Nullable Node<E> lastNode;

  /**
   * Starts at the node that {@code start} gives, which it never unlinks. If it meets a retired node
   * it asks again, and goes on after that one, which must then be empty.
   */
  public NodeIterator(Supplier<@Nullable Node<E>> start) {
    this.start = start;
    Node<E> first = start.get();
    nextNode = first;
    nextElement = first == null ? null : first.element();
    if (first != null && nextElement == null) {
      advance(first);
    }
  }

  @Override
  public boolean hasNext() {
    return nextElement != null;
  }

  @Override
  public E next() {
    E element = nextElement;
    Node<E> node = nextNode;
    if (element == null || node == null) {
      throw new NoSuchElementException();
    }
    lastNode = node;
    advance(node);
    return element;
  }

  @Override
  public void remove() {
    if (lastNode == null) {
      throw new IllegalStateException("next() has not been called since the last remove()");
    }
    E element = lastNode.element();
    if (element != null) {
      lastNode.take(element);
    }
    lastNode = null;
  }

  /** Removes the first element that equals {@code wanted}, and tells whether it did. */
  public boolean removeFirst(@Nullable Object wanted) {
    // Not through next(), whose look-ahead would miss what is added while a removal is failing.
    for (; wanted != null && nextNode != null; advance(nextNode)) {
      E element = requireNonNull(nextElement);
      if (wanted.equals(element) && nextNode.take(element)) {
        return true;
      }
    }
    return false;
  }

  private void advance(Node<E> from) {
    Node<E> predecessor = from;
    for (Node<E> node = predecessor.next(); node != null; ) {
      E element = node.element();
      if (element != null) {
        nextNode = node;
        nextElement = element;
        return;
      }
      Node<E> successor = node.next();
      if (successor == node) {
        predecessor = requireNonNull(start.get());
        node = predecessor.next();
        continue;
      }
      // The last node stays, as a queue appends to it. Losing this race only leaves a node behind.
      if (successor != null) {
        predecessor.compareAndSetNext(node, successor);
      }
      node = successor;
    }
    nextNode = null;
    nextElement = null;
  }
}
