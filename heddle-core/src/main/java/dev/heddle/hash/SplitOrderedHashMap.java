package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Cursor;
import dev.heddle.internal.Handles;
import dev.heddle.internal.MarkedNode;
import dev.heddle.internal.PaddedLong;
import dev.heddle.internal.RankedList;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A hash map for any number of threads, none of which can hold up another, even while the table
 * grows. It rejects null keys and values. An update happens-before any call that sees it. The table
 * never shrinks, and each bucket that was ever used keeps a node.
 *
 * <p>{@code compute}, {@code merge} and their like are atomic, but call their function again if
 * another thread changed the key's value meanwhile. If it throws, the map is unchanged. {@code
 * size}, iterators and bulk operations are weakly consistent.
 *
 * <p>Keys with equal hash codes go into a tree once there are many. A call among n of them takes
 * logarithmic time if they are of one class that is comparable to itself, such as {@code String},
 * and otherwise up to n calls of {@code equals}. They do not make the table grow any more than
 * other keys do.
 *
 * <p>Shalev and Shavit, "Split-Ordered Lists: Lock-Free Extensible Hash Tables", JACM 53(3), 2006.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "1, 1, 1",
    threads = 2,
    operationsPerThread = 1,
    id = "split-ordered-hash-map",
    bookSection = "13.3")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "1, 1, 1",
    scenarios = "put(1, 1), remove(1) || put(1, 1), remove(1)")
public final class SplitOrderedHashMap<K, V> extends HashTable<K, V> implements Serializable {
  // Invariant: all entries are in one list, in the order of their reversed hash codes, so a bucket
  // is a stretch of it, and doubling splits each stretch without moving an entry. A bucket is null
  // or the sentinel that starts its stretch. The table is only a cache of those: a call on an old
  // one merely walks further, and a bucket that a copy missed is found again from its parent.
  // Progress: that of the list. Growing is one CAS, which is not retried.
  // Ordering: the list's links order the calls. A bucket must only publish its sentinel, but is
  // volatile: it is written once, and a read costs no more.
  private static final VarHandle TABLE =
      Handles.field(MethodHandles.lookup(), "table", MarkedNode[].class);
  private static final VarHandle COUNTERS =
      Handles.field(MethodHandles.lookup(), "counters", PaddedLong[].class);
  private static final VarHandle BUCKETS = MethodHandles.arrayElementVarHandle(MarkedNode[].class);

  /** A larger table sums its counters, which other threads write, only once in so many inserts. */
  private static final int INSERTS_PER_SUM = 16;

  private static final int SMALL_TABLE = 64;

  private final MarkedNode<K, V> head = RankedList.create();
  private final int mostCounters;

  /** One, until two threads meet at it, so that a map which is not shared stays small. */
  private volatile PaddedLong[] counters = {new PaddedLong()};

  private volatile MarkedNode<?, ?>[] table;

  /** Creates an empty map. */
  public SplitOrderedHashMap() {
    this(Tables.DEFAULT_CAPACITY);
  }

  /** Creates an empty map with at least {@code capacity} buckets. */
  public SplitOrderedHashMap(int capacity) {
    this(capacity, Runtime.getRuntime().availableProcessors());
  }

  /** Creates an empty map with at least so many buckets, for about so many writers at once. */
  public SplitOrderedHashMap(int capacity, int concurrency) {
    mostCounters = Tables.stripes(concurrency);
    MarkedNode<?, ?>[] buckets = new MarkedNode<?, ?>[Tables.buckets(capacity)];
    buckets[0] = head;
    table = buckets;
  }

  /** Creates a map with the entries of another. */
  public SplitOrderedHashMap(Map<? extends K, ? extends V> entries) {
    this(entries.size());
    putAll(entries);
  }

  /** Creates an empty map with room for so many entries. The load factor sets only that room. */
  public SplitOrderedHashMap(int entries, float loadFactor) {
    this(Tables.capacity(entries, loadFactor));
  }

  /** The same, for about so many writers at once. */
  public SplitOrderedHashMap(int entries, float loadFactor, int concurrency) {
    this(Tables.capacity(entries, loadFactor), concurrency);
  }

  /** Returns a new, empty {@link SplitOrderedHashSet}. */
  public static <K> Set<K> newKeySet() {
    return new SplitOrderedHashSet<>();
  }

  /** Returns a new, empty {@link SplitOrderedHashSet} with at least {@code capacity} buckets. */
  public static <K> Set<K> newKeySet(int capacity) {
    return new SplitOrderedHashSet<>(capacity);
  }

  @Override
  public @Nullable V get(Object key) {
    int hash = Tables.hash(key);
    return RankedList.get(sentinel(table, hash), rank(hash) | 1, key);
  }

  @Override
  protected @Nullable V exchange(K key, @Nullable Object expected, @Nullable V update) {
    int hash = Tables.hash(key);
    MarkedNode<?, ?>[] buckets = table;
    V found =
        RankedList.exchange(sentinel(buckets, hash), rank(hash) | 1, key, expected, update, true);
    if (matches(expected, found) && (found == null) != (update == null)) {
      long before = addToCount(found == null ? 1 : -1);
      if (found == null && (buckets.length <= SMALL_TABLE || before % INSERTS_PER_SUM == 0)) {
        growIfCrowded(buckets);
      }
    }
    return found;
  }

  @Override
  protected Cursor<K, V> cursor() {
    return RankedList.cursor(head);
  }

  /** Reverses the bits, and flips the sign so that bucket 0 comes first among signed ints. */
  private static int rank(int bits) {
    return Integer.reverse(bits) ^ Integer.MIN_VALUE;
  }

  @SuppressWarnings("unchecked") // The table holds only this map's nodes.
  private MarkedNode<K, V> sentinel(MarkedNode<?, ?>[] buckets, int hash) {
    int index = hash & (buckets.length - 1);
    MarkedNode<K, V> sentinel = (MarkedNode<K, V>) BUCKETS.getVolatile(buckets, index);
    return sentinel != null ? sentinel : initialise(buckets, index);
  }

  private MarkedNode<K, V> initialise(MarkedNode<?, ?>[] buckets, int index) {
    MarkedNode<K, V> parent = sentinel(buckets, index - Integer.highestOneBit(index));
    MarkedNode<K, V> sentinel = RankedList.sentinel(parent, rank(index));
    BUCKETS.setVolatile(buckets, index, sentinel);
    return sentinel;
  }

  private void growIfCrowded(MarkedNode<?, ?>[] buckets) {
    if (count() > buckets.length && buckets.length < Tables.MAX_BUCKETS && table == buckets) {
      MarkedNode<?, ?>[] larger = new MarkedNode<?, ?>[2 * buckets.length];
      for (int i = 0; i < buckets.length; i++) {
        larger[i] = (MarkedNode<?, ?>) BUCKETS.getVolatile(buckets, i);
      }
      TABLE.compareAndSet(this, buckets, larger);
    }
  }

  /** Adds to the caller's counter, and returns what that had before. */
  private long addToCount(int delta) {
    PaddedLong[] present = counters;
    if (present.length == mostCounters) {
      int mask = mostCounters - 1;
      return present[mask == 0 ? 0 : (int) Thread.currentThread().getId() & mask].getAndAdd(delta);
    }
    PaddedLong only = present[0];
    long before = only.get();
    if (only.compareAndSet(before, before + delta)) {
      return before;
    }
    PaddedLong[] all = new PaddedLong[mostCounters];
    Arrays.setAll(all, index -> index == 0 ? only : new PaddedLong());
    COUNTERS.compareAndSet(this, present, all);
    return only.getAndAdd(delta);
  }

  @Override
  long count() {
    long count = 0;
    for (PaddedLong counter : counters) {
      count += counter.get();
    }
    return count;
  }

  private Object writeReplace() {
    return new SerialForm<>(new HashMap<>(this));
  }

  private record SerialForm<K, V>(Map<K, V> entries) implements Serializable {
    private Object readResolve() {
      return new SplitOrderedHashMap<>(entries);
    }
  }
}
