package dev.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values of a map, as a view. */
final class Values<K, V> extends AbstractCollection<V> {
  private final AtomicMap<K, V> map;

  Values(AtomicMap<K, V> map) {
    this.map = map;
  }

  @Override
  public boolean contains(Object value) {
    return map.containsValue(value);
  }

  @Override
  public boolean remove(@Nullable Object value) {
    for (Cursor<K, V> cursor = map.cursor(); cursor.advance(); ) {
      if (cursor.value().equals(value) && map.remove(cursor.key(), value)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    requireNonNull(filter, "filter");
    return map.removeIf((key, value) -> filter.test(value));
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public Iterator<V> iterator() {
    return map.iterator((key, value) -> value);
  }

  @Override
  public Spliterator<V> spliterator() {
    return LazySpliterator.of(this, map.ordering());
  }
}
