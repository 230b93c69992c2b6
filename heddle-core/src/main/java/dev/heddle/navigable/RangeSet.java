package dev.heddle.navigable;

import dev.heddle.internal.KeySet;
import dev.heddle.internal.LazySpliterator;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** The keys of a range as a set: the whole set, a map's key set, and each of their views. */
class RangeSet<K, V> extends KeySet<K, V> implements NavigableSet<K>, Serializable {
  private final RangeMap<K, V> range;
  private final @Nullable V addedValue;

  RangeSet(RangeMap<K, V> range, @Nullable V addedValue) {
    super(range, addedValue);
    this.range = range;
    this.addedValue = addedValue;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return range.comparator();
  }

  @Override
  public K first() {
    return range.firstKey();
  }

  @Override
  public K last() {
    return range.lastKey();
  }

  @Override
  public @Nullable K pollFirst() {
    return RangeMap.keyOf(range.pollFirstEntry());
  }

  @Override
  public @Nullable K pollLast() {
    return RangeMap.keyOf(range.pollLastEntry());
  }

  @Override
  public @Nullable K lower(K element) {
    return range.lowerKey(element);
  }

  @Override
  public @Nullable K floor(K element) {
    return range.floorKey(element);
  }

  @Override
  public @Nullable K ceiling(K element) {
    return range.ceilingKey(element);
  }

  @Override
  public @Nullable K higher(K element) {
    return range.higherKey(element);
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return new RangeSet<>(range.between(from, fromInclusive, to, toInclusive), addedValue);
  }

  @Override
  public NavigableSet<K> subSet(K from, K to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return new RangeSet<>(range.before(to, inclusive), addedValue);
  }

  @Override
  public NavigableSet<K> headSet(K to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return new RangeSet<>(range.after(from, inclusive), addedValue);
  }

  @Override
  public NavigableSet<K> tailSet(K from) {
    return tailSet(from, true);
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return new RangeSet<>(range.opposite(), addedValue);
  }

  @Override
  public Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public Spliterator<K> spliterator() {
    return LazySpliterator.sorted(this, comparator());
  }

  final Object writeReplace() {
    return new SerialForm<>(range, addedValue);
  }

  private record SerialForm<K, V>(RangeMap<K, V> range, @Nullable V addedValue)
      implements Serializable {
    private Object readResolve() {
      RangeSet<K, V> view = new RangeSet<>(range, addedValue);
      if (addedValue == null || !range.isWhole()) {
        return view;
      }
      return range instanceof BTreeMap ? new BTreeSet<>(view) : new LockFreeSkipListSet<>(view);
    }
  }
}
