package dev.heddle.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A link of a lock-free list. Its element is taken out by one CAS, which lets a removal from the
 * middle and one from the end agree on who got it, and frees the element at once.
 */
public final class Node<E> {
  private static final VarHandle ELEMENT =
      Handles.field(MethodHandles.lookup(), "element", Object.class);
  private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Node.class);

  private volatile @Nullable E element;
  private volatile @Nullable Node<E> next;

  /** Creates a node, whose fields the CAS that links it will publish. */
  public Node(@Nullable E element) {
    ELEMENT.set(this, element);
  }

  /** Returns the element, or null for good once it was taken. */
  public @Nullable E element() {
    return element;
  }

  /** Takes the element out, unless another thread did. */
  public boolean take(E expected) {
    return ELEMENT.compareAndSet(this, expected, null);
  }

  public @Nullable Node<E> next() {
    return next;
  }

  /** Sets the link of a node that no other thread can reach yet. */
  public void initialiseNext(@Nullable Node<E> successor) {
    NEXT.set(this, successor);
  }

  /** Links a node that has left a queue's front to itself, so that it keeps no later one alive. */
  public void retire() {
    next = this;
  }

  public boolean compareAndSetNext(@Nullable Node<E> expected, @Nullable Node<E> successor) {
    return NEXT.compareAndSet(this, expected, successor);
  }
}
