package dev.heddle.navigable;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;

import dev.heddle.Guarantee;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map for any number of threads, whose wide nodes make it faster and smaller than a skip
 * list. It rejects null keys and values, and never uses a key's {@code hashCode} or {@code equals}
 * to find it. An update happens-before any call that sees it. Calls take logarithmic time, and so
 * does each step of a descending iterator. {@code get} is wait-free and allocates nothing, and no
 * call that only reads takes a lock.
 *
 * <p>An update copies one leaf, of some hundreds of bytes, and installs it with a CAS. A few in a
 * hundred insertions and removals also change the tree's shape, under one lock for the whole map,
 * and writers of the leaves concerned wait for them. If no writer may wait, or many write to
 * neighbouring keys at once, choose {@link LockFreeSkipListMap}. The tree shrinks as it empties,
 * and keeps no removed key or value, though an iterator holds on to the leaf that it is in.
 *
 * <p>{@code compute}, {@code merge} and their like are atomic, but call their function again if
 * another thread changed the key's value meanwhile. If it or the comparator throws, the map is
 * unchanged.
 *
 * <p>Calls on one key, those that return a nearest key or entry, and {@code pollFirstEntry} are
 * linearizable. A poll at the upper end, or of a sub-map, removes an entry that was at that end
 * during the call, though perhaps no longer. {@code size}, iterators and bulk operations are weakly
 * consistent; a sub-map's size takes linear time.
 *
 * <p>The tree is that of Bayer and McCreight, "Organization and Maintenance of Large Ordered
 * Indexes", with its entries in leaves that are replaced whole, as in Brown and Helga,
 * "Non-blocking k-ary Search Trees".
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 3",
    threads = 2,
    operationsPerThread = 1,
    id = "b-tree-map")
@Guarantee(fails = LINEARIZABLE, when = "for a poll beside an insertion at the upper end")
public final class BTreeMap<K, V> extends RangeMap<K, V> implements Cloneable {
  /** Creates an empty map in the keys' natural order. */
  public BTreeMap() {
    this(null, BTree.DEFAULT_WIDTH);
  }

  /** Creates an empty map in the comparator's order, or for null in the natural one. */
  public BTreeMap(@Nullable Comparator<? super K> comparator) {
    this(comparator, BTree.DEFAULT_WIDTH);
  }

  /** Creates an empty map whose nodes hold up to {@code width} keys, from 3 to 4096. */
  public BTreeMap(@Nullable Comparator<? super K> comparator, int width) {
    super(Range.all(new BTree<>(comparator, width)), true);
  }

  /** Creates a map with the entries of another, in the keys' natural order. */
  public BTreeMap(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  /** Creates a map with the entries and the order of another. */
  public BTreeMap(SortedMap<K, ? extends V> entries) {
    this(entries.comparator());
    putAll(entries);
  }

  /** Returns a copy in the same order, which is weakly consistent and has the default tuning. */
  @Override
  public BTreeMap<K, V> clone() {
    return new BTreeMap<>(this);
  }
}
