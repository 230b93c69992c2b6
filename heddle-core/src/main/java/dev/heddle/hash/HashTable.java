package dev.heddle.hash;

import static java.util.Objects.requireNonNull;

import dev.heddle.internal.AtomicMap;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Set;

/** What {@code ConcurrentHashMap} has besides its interfaces, less its parallel bulk methods. */
abstract class HashTable<K, V> extends AtomicMap<K, V> {
  /** Returns the sum of the counters, which racing updates may have made negative. */
  abstract long count();

  @Override
  public int size() {
    return asSize(count());
  }

  /** Returns the size, even beyond the largest int. */
  public long mappingCount() {
    return Math.max(0, count());
  }

  /** Returns the keys as a view, which maps a key that is added to {@code mappedValue}. */
  public Set<K> keySet(V mappedValue) {
    return keysAdding(requireNonNull(mappedValue, "mappedValue"));
  }

  /** Does what {@link #containsValue} does. */
  public boolean contains(Object value) {
    return containsValue(value);
  }

  /** Returns the keys, as their iterator would. */
  public Enumeration<K> keys() {
    return Collections.enumeration(keySet());
  }

  /** Returns the values, as their iterator would. */
  public Enumeration<V> elements() {
    return Collections.enumeration(values());
  }
}
