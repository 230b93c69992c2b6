package dev.heddle.internal;

import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;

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
    return Spliterators.spliterator(
        this, Spliterator.CONCURRENT | Spliterator.NONNULL | Spliterator.ORDERED);
  }

  /** Counts the elements that an iterator meets. */
  protected final int count() {
    int count = 0;
    for (Iterator<E> each = iterator(); each.hasNext() && count < Integer.MAX_VALUE; each.next()) {
      count++;
    }
    return count;
  }
}
