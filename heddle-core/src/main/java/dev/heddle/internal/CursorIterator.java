package dev.heddle.internal;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An iterator over what a cursor meets. It looks no further ahead than it was asked to. */
public final class CursorIterator<K, V, T> implements Iterator<T> {
  private final Cursor<K, V> cursor;
  private final BiFunction<K, V, T> view;
  private final Consumer<K> remover;
  private boolean advanced;
  private boolean found;
  private @Nullable K lastKey;

  /** Creates an iterator that shows each entry through {@code view}, and removes by key. */
  public CursorIterator(Cursor<K, V> cursor, BiFunction<K, V, T> view, Consumer<K> remover) {
    this.cursor = cursor;
    this.view = view;
    this.remover = remover;
  }

  /** Uses up an iterator, and returns how many elements it had, at most the largest int. */
  public static int count(Iterator<?> each) {
    int count = 0;
    for (; count < Integer.MAX_VALUE && each.hasNext(); each.next()) {
      count++;
    }
    return count;
  }

  @Override
  public boolean hasNext() {
    if (!advanced) {
      found = cursor.advance();
      advanced = true;
    }
    return found;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    advanced = false;
    lastKey = cursor.key();
    return view.apply(cursor.key(), cursor.value());
  }

  @Override
  public void remove() {
    if (lastKey == null) {
      throw new IllegalStateException("next() has not been called since the last remove()");
    }
    remover.accept(lastKey);
    lastKey = null;
  }
}
