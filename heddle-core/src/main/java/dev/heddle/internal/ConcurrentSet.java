package dev.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractSet;
import java.util.Collection;
import java.util.Spliterator;

/** The parts of {@code Set} that the JDK's skeleton gets wrong for a set that others change. */
public abstract class ConcurrentSet<E> extends AbstractSet<E> {
  protected ConcurrentSet() {}

  /** Counts the elements that an iterator meets. */
  @Override
  public int size() {
    return CursorIterator.count(iterator());
  }

  @Override
  public boolean isEmpty() {
    return !iterator().hasNext();
  }

  /** Returns a weakly consistent spliterator, which unlike the default does not trust the size. */
  @Override
  public Spliterator<E> spliterator() {
    return LazySpliterator.of(this, Spliterator.DISTINCT);
  }

  /** Removes each of the others, since asking a list about each element would be quadratic. */
  @Override
  public boolean removeAll(Collection<?> others) {
    boolean changed = false;
    for (Object other : others) {
      changed |= other != null && remove(other);
    }
    return changed;
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    requireNonNull(others, "others");
    return removeIf(element -> !others.contains(element));
  }
}
