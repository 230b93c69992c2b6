package dev.heddle.navigable;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.SkipList;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map for any number of threads, none of which can hold up another. It rejects null keys
 * and values, and never uses a key's {@code hashCode} or {@code equals} to find it. An update
 * happens-before any call that sees it. Calls take expected logarithmic time, and so does each step
 * of a descending iterator. {@code get} is wait-free unless ever new keys are put in its way.
 *
 * <p>{@code compute}, {@code merge} and their like are atomic, but call their function again if
 * another thread changed the key's value meanwhile. If it or the comparator throws, the map is
 * unchanged, except that an insertion which lost a race may have taken effect.
 *
 * <p>Calls on one key, and those that return a nearest key, are linearizable. As in the JDK's skip
 * list, a call that returns a nearest <i>entry</i> reads the value just after it finds the key, and
 * a poll removes an entry that was first or last during the call, though perhaps no longer. {@code
 * size}, iterators and bulk operations are weakly consistent; a sub-map's size takes linear time.
 *
 * <p>Fraser, "Practical Lock-Freedom", University of Cambridge, 2004.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 2",
    threads = 2,
    operationsPerThread = 1,
    id = "lock-free-skip-list-map",
    bookSection = "14.4")
@Guarantee(fails = LINEARIZABLE, when = "for a nearest entry's value")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "null, 1",
    scenarios = "put(1, 1), remove(1) || put(1, 1), remove(1)")
public final class LockFreeSkipListMap<K, V> extends RangeMap<K, V> implements Cloneable {
  /** Creates an empty map in the keys' natural order. */
  public LockFreeSkipListMap() {
    this(null, SkipList.MAX_HEIGHT);
  }

  /** Creates an empty map in the comparator's order, or for null in the natural one. */
  public LockFreeSkipListMap(@Nullable Comparator<? super K> comparator) {
    this(comparator, SkipList.MAX_HEIGHT);
  }

  /** Creates an empty map of 1 to 32 levels, which is quick for up to 2^maxHeight entries. */
  public LockFreeSkipListMap(@Nullable Comparator<? super K> comparator, int maxHeight) {
    super(Range.all(new SkipList<>(comparator, maxHeight)), true);
  }

  /** Creates a map with the entries of another, in the keys' natural order. */
  public LockFreeSkipListMap(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  /** Creates a map with the entries and the order of another. */
  public LockFreeSkipListMap(SortedMap<K, ? extends V> entries) {
    this(entries.comparator());
    putAll(entries);
  }

  /** Returns a copy in the same order, which is weakly consistent and has the default tuning. */
  @Override
  public LockFreeSkipListMap<K, V> clone() {
    return new LockFreeSkipListMap<>(this);
  }
}
