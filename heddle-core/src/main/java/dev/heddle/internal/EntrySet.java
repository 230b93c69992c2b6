package dev.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries of a map, as a view. Each is a snapshot, whose {@code setValue} writes through. */
final class EntrySet<K, V> extends ConcurrentSet<Map.Entry<K, V>> {
  private final AtomicMap<K, V> map;

  EntrySet(AtomicMap<K, V> map) {
    this.map = map;
  }

  @Override
  public boolean contains(@Nullable Object candidate) {
    if (candidate instanceof Map.Entry<?, ?> entry && entry.getKey() != null) {
      V value = map.get(entry.getKey());
      return value != null && value.equals(entry.getValue());
    }
    return false;
  }

  @Override
  public boolean remove(@Nullable Object candidate) {
    return candidate instanceof Map.Entry<?, ?> entry
        && entry.getKey() != null
        && map.remove(entry.getKey(), entry.getValue());
  }

  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
    requireNonNull(filter, "filter");
    return map.removeIf((key, value) -> filter.test(new WritingEntry(key, value)));
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return map.iterator(WritingEntry::new);
  }

  @Override
  public Spliterator<Map.Entry<K, V>> spliterator() {
    return map instanceof SortedMap<?, ?>
        ? LazySpliterator.sorted(this, byKey())
        : LazySpliterator.of(this, Spliterator.DISTINCT);
  }

  @SuppressWarnings("unchecked") // A sorted map without a comparator has comparable keys.
  private Comparator<Map.Entry<K, V>> byKey() {
    Comparator<? super K> keys = ((SortedMap<K, V>) map).comparator();
    return Map.Entry.comparingByKey(
        keys != null ? keys : (Comparator<K>) Comparator.naturalOrder());
  }

  private final class WritingEntry extends AbstractMap.SimpleEntry<K, V> {
    WritingEntry(K key, V value) {
      super(key, value);
    }

    @Override
    public V setValue(V value) {
      map.put(getKey(), value);
      return super.setValue(value);
    }
  }
}
