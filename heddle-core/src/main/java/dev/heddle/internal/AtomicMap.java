package dev.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All of {@code ConcurrentMap}, from a lookup, a conditional write and a cursor. */
public abstract class AtomicMap<K, V> extends AbstractMap<K, V> implements ConcurrentMap<K, V> {
  /** What a write expects if it is to happen whatever it finds. */
  public static final Object ANY = new Object();

  protected AtomicMap() {}

  /** Tells whether a write that expected one value and found another took place. */
  public static boolean matches(@Nullable Object expected, @Nullable Object found) {
    return expected == ANY || expected == found;
  }

  /** Returns a count that racing updates may have made negative, as a size. */
  public static int asSize(long count) {
    return (int) Math.max(0, Math.min(count, Integer.MAX_VALUE));
  }

  /**
   * Atomically maps {@code key} to {@code update} if its value {@link #matches} {@code expected},
   * and returns the value that it found. Null stands for no mapping in all three.
   */
  protected abstract @Nullable V exchange(K key, @Nullable Object expected, @Nullable V update);

  protected abstract Cursor<K, V> cursor();

  /** Returns {@code Spliterator.ORDERED} if a cursor's order means something, and otherwise 0. */
  protected int ordering() {
    return 0;
  }

  @Override
  public abstract @Nullable V get(Object key);

  @Override
  public abstract int size();

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    requireNonNull(value, "value");
    for (Cursor<K, V> cursor = cursor(); cursor.advance(); ) {
      if (value.equals(cursor.value())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable V put(K key, V value) {
    return exchange(requireNonNull(key, "key"), ANY, requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return exchange(requireNonNull(key, "key"), null, requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V remove(Object key) {
    return exchange(asKey(key), ANY, null);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    K checked = asKey(key);
    return value != null && replaceEqual(checked, value, null);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return replaceEqual(
        key, requireNonNull(oldValue, "oldValue"), requireNonNull(newValue, "newValue"));
  }

  @Override
  public @Nullable V replace(K key, V value) {
    requireNonNull(value, "value");
    while (true) {
      V current = get(key);
      if (current == null || matches(current, exchange(key, current, value))) {
        return current;
      }
    }
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    while (true) {
      V current = get(key);
      V update = function.apply(key, current);
      // A call that changes nothing linearizes at its lookup.
      if (update == current || matches(current, exchange(key, current, update))) {
        return update;
      }
    }
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V present = get(key);
    return present != null
        ? present
        : compute(key, (same, current) -> current != null ? current : function.apply(same));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return compute(key, (same, current) -> current == null ? null : function.apply(same, current));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    return compute(
        key, (same, current) -> current == null ? value : function.apply(current, value));
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    for (Cursor<K, V> cursor = cursor(); cursor.advance(); ) {
      action.accept(cursor.key(), cursor.value());
    }
  }

  @Override
  public void clear() {
    forEach((key, value) -> remove(key));
  }

  @Override
  public Set<K> keySet() {
    return new KeySet<>(this, null);
  }

  @Override
  public Collection<V> values() {
    return new Values<>(this);
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new EntrySet<>(this);
  }

  /** Returns the keys as a view to which a key can be added, and then has this value. */
  protected final Set<K> keysAdding(V value) {
    return new KeySet<>(this, value);
  }

  final <T> Iterator<T> iterator(BiFunction<K, V, T> view) {
    return new CursorIterator<>(cursor(), view, this::remove);
  }

  /** Removes the entries that pass a test, but none whose value has changed since it passed. */
  final boolean removeIf(BiPredicate<K, V> test) {
    boolean changed = false;
    for (Cursor<K, V> cursor = cursor(); cursor.advance(); ) {
      changed |= test.test(cursor.key(), cursor.value()) && remove(cursor.key(), cursor.value());
    }
    return changed;
  }

  private boolean replaceEqual(K key, Object expected, @Nullable V update) {
    while (true) {
      V current = get(key);
      if (current == null || !expected.equals(current)) {
        return false;
      }
      if (matches(current, exchange(key, current, update))) {
        return true;
      }
    }
  }

  @SuppressWarnings("unchecked") // A key that is only to be removed is never stored.
  private K asKey(Object key) {
    return (K) requireNonNull(key, "key");
  }
}
