package dev.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Spliterator;

/** The parts of {@code Queue} that the JDK's skeleton gets wrong for a queue that others change. */
public abstract class ConcurrentQueue<E> extends AbstractQueue<E> {
  protected ConcurrentQueue() {}

  @Override
  public boolean isEmpty() {
    return peek() == null;
  }

  /** Returns a weakly consistent spliterator, which unlike the default does not trust the size. */
  @Override
  public final Spliterator<E> spliterator() {
    return LazySpliterator.of(this, Spliterator.ORDERED);
  }

  /** Counts the elements that an iterator meets. */
  @Override
  public int size() {
    return CursorIterator.count(iterator());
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
