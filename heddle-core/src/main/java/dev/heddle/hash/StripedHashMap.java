package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Cursor;
import dev.heddle.internal.Handles;
import dev.heddle.internal.KeyTree;
import dev.heddle.internal.Patience;
import dev.heddle.internal.WaitSlot;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A hash map for any number of threads, whose updates take one of a set of locks and whose lookups
 * take none. It rejects null keys and values. An update happens-before any call that sees it. A
 * resize holds up all updates, but no lookup. The table never shrinks. A map starts with one lock,
 * and makes more as writers meet.
 *
 * <p>{@code compute}, {@code merge} and their like are atomic, and call their function at most
 * once. It runs under no lock, and holds up only updates of its own key. It may update other keys,
 * but an update of its own throws {@code IllegalStateException}. If it throws, the map is
 * unchanged. {@code size}, iterators and bulk operations are weakly consistent.
 *
 * <p>Keys with equal hash codes go into a tree once there are many. A call among n of them takes
 * logarithmic time if they are of one class that is comparable to itself, such as {@code String},
 * and otherwise up to n calls of {@code equals}. They do not make the table grow any more than
 * other keys do.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "4, 2, false",
    operations = "put,get,remove(Object)",
    id = "striped-hash-map",
    bookSection = "13.2.2")
@Guarantee(
    fails = LOCK_FREE,
    constructorArguments = "4, 2, false",
    operations = "put,remove(Object)")
public final class StripedHashMap<K, V> extends HashTable<K, V> implements Serializable {
  // Invariant: the buckets are a multiple of the stripes, so each bucket has one lock. The table is
  // replaced only under all its locks, so whoever holds one and finds the table current may write
  // to it. A resize copies the entries, and leaves the old buckets as they were at that moment for
  // the lookups that are still in them. A new entry goes first in its chain, and a removed one
  // keeps its link. While a function runs, its key's stripe lists a reservation, and other updates
  // of that key wait for it under no lock.
  // Progress: a thread holds one lock, or takes them all in ascending order while it holds none.
  // Ordering: a new entry's fields are plain, as the write that links it publishes them. All else
  // that a lookup reads is volatile, and a write of a value must at least release. Counts are only
  // estimates outside their lock.
  private static final VarHandle BUCKETS = MethodHandles.arrayElementVarHandle(Link[].class);

  /** A writer then finds its lock taken less than one time in four. */
  private static final int STRIPES_PER_PROCESSOR = 4;

  private final int mostStripes;
  private volatile Table table;

  /** Creates an empty map. */
  public StripedHashMap() {
    this(Tables.DEFAULT_CAPACITY);
  }

  /** Creates an empty map with at least {@code capacity} buckets. */
  public StripedHashMap(int capacity) {
    this(capacity, STRIPES_PER_PROCESSOR * Runtime.getRuntime().availableProcessors(), true);
  }

  /**
   * Creates an empty map with at least so many buckets, and about {@code concurrency} locks from
   * the start.
   */
  public StripedHashMap(int capacity, int concurrency) {
    this(capacity, concurrency, false);
  }

  StripedHashMap(int capacity, int concurrency, boolean startsWithOneLock) {
    mostStripes = Tables.stripes(concurrency);
    Stripe[] stripes = Stripe.array(startsWithOneLock ? 1 : mostStripes);
    // There are never more locks than buckets, so even a small map has room to gain some.
    int fewest = startsWithOneLock ? Math.min(mostStripes, Tables.DEFAULT_CAPACITY) : mostStripes;
    table = new Table(new Link<?, ?>[Math.max(Tables.buckets(capacity), fewest)], stripes);
  }

  /** Creates a map with the entries of another. */
  public StripedHashMap(Map<? extends K, ? extends V> entries) {
    this(entries.size());
    putAll(entries);
  }

  /** Creates an empty map with room for so many entries. The load factor sets only that room. */
  public StripedHashMap(int entries, float loadFactor) {
    this(Tables.capacity(entries, loadFactor));
  }

  /** The same, for about so many writers at once. */
  public StripedHashMap(int entries, float loadFactor, int concurrency) {
    this(Tables.capacity(entries, loadFactor), concurrency);
  }

  /** Returns a new, empty {@link StripedHashSet}. */
  public static <K> Set<K> newKeySet() {
    return new StripedHashSet<>();
  }

  /** Returns a new, empty {@link StripedHashSet} with at least {@code capacity} buckets. */
  public static <K> Set<K> newKeySet(int capacity) {
    return new StripedHashSet<>(capacity);
  }

  @Override
  public @Nullable V get(Object key) {
    return get(key, Tables.hash(key));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    int hash = Tables.hash(key);
    Reservation reservation = new Reservation(key, hash);
    try {
      return compute(reservation, key, function);
    } catch (StackOverflowError e) {
      reservation.isAbandoned = true; // There may have been no room to take it off its list.
      throw unlocking(e);
    }
  }

  private @Nullable V compute(
      Reservation reservation,
      K key,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Stripe stripe = lockKey(key, reservation.hash);
    try {
      stripe.list(reservation);
    } finally {
      stripe.lock.unlock();
    }
    V update = null;
    boolean returned = false;
    try {
      update = function.apply(key, get(key, reservation.hash));
      returned = true;
    } finally {
      finish(reservation, key, returned, update);
    }
    return update;
  }

  @Override
  protected @Nullable V exchange(K key, @Nullable Object expected, @Nullable V update) {
    int hash = Tables.hash(key);
    V found = get(key, hash);
    if (found == update || !matches(expected, found)) {
      return found; // A call that changes nothing linearizes as a lookup.
    }
    try {
      Stripe stripe = lockKey(key, hash);
      try {
        found = write(stripe, key, hash, expected, update);
      } finally {
        stripe.lock.unlock();
      }
      if (found == null && update != null) {
        growIfCrowded(stripe);
      }
    } catch (StackOverflowError e) {
      throw unlocking(e);
    }
    return found;
  }

  @Override
  protected Cursor<K, V> cursor() {
    @Nullable Link<?, ?>[] buckets = table.buckets;
    return new Cursor<>() {
      private int index;
      private @Nullable Link<K, V> position;
      private @Nullable Cursor<K, V> inTree;

      @Override
      public boolean advance() {
        if (inTree != null && inTree.advance()) {
          return stopAt(inTree.key(), inTree.value());
        }
        inTree = null;
        Link<K, V> link = position == null ? null : position.next;
        while (link == null && index < buckets.length) {
          link = first(buckets, index++);
        }
        position = link;
        if (link instanceof Root<K, V> root) {
          inTree = KeyTree.cursor(List.of(root.tree));
          return advance();
        }
        return link != null && stopAt(link.key, link.value);
      }
    };
  }

  @Override
  long count() {
    return table.count();
  }

  // Linearizes at its read of the value; or, if the entry or the table was given up meanwhile, just
  // before that. A miss does so at its read of the bucket, or just after the key's removal.
  private @Nullable V get(Object key, int hash) {
    Link<K, V> first = first(table.buckets, hash);
    if (first instanceof Root<K, V> root) {
      return KeyTree.get(root.tree, hash, key);
    }
    for (Link<K, V> link = first; link != null; link = link.next) {
      if (link.has(key, hash)) {
        return link.value;
      }
    }
    return null;
  }

  /**
   * Tries to free the locks after an overflow. A finally block is not enough: the JVM lets a {@code
   * ReentrantLock} finish locking on reserved stack, and throws only on the way back from it.
   */
  private StackOverflowError unlocking(StackOverflowError overflow) {
    for (Stripe stripe : table.stripes) {
      if (stripe.lock.isHeldByCurrentThread()) {
        stripe.lock.unlock();
      }
    }
    return overflow;
  }

  /** Returns the stripe of a hash in the current table, with its lock. */
  private Stripe lockStripe(int hash) {
    while (true) {
      Table seen = table;
      Stripe stripe = seen.stripes[hash & (seen.stripes.length - 1)];
      if (seen.stripes.length == Math.min(mostStripes, seen.buckets.length)) {
        stripe.lock.lock();
      } else if (!stripe.lock.tryLock()) {
        replace(seen, this::withMoreStripes);
        continue;
      }
      if (table.stripes == seen.stripes) {
        return stripe;
      }
      stripe.lock.unlock();
    }
  }

  /** As {@link #lockStripe}, once no function runs for {@code key}. */
  private Stripe lockKey(Object key, int hash) {
    while (true) {
      Stripe stripe = lockStripe(hash);
      if (!stripe.hasReservations()) {
        return stripe;
      }
      Reservation rival;
      WaitSlot slot;
      boolean staysLocked = false;
      try {
        rival = stripe.reservationOf(key, hash);
        if (rival == null) {
          staysLocked = true;
          return stripe;
        }
        slot = rival.enrol();
      } finally {
        if (!staysLocked) {
          stripe.lock.unlock();
        }
      }
      slot.await(0, Patience.ENDLESS, rival);
    }
  }

  /** Ends a reservation, and in the same step writes what its function returned, if it did. */
  private void finish(Reservation reservation, K key, boolean writes, @Nullable V update) {
    boolean added;
    Stripe stripe = lockStripe(reservation.hash);
    try {
      stripe.unlist(reservation);
      added = writes && write(stripe, key, reservation.hash, ANY, update) == null && update != null;
    } finally {
      stripe.lock.unlock();
      reservation.end();
    }
    if (added) {
      growIfCrowded(stripe);
    }
  }

  /** Does an exchange under the stripe's lock. It linearizes at its one volatile write. */
  private @Nullable V write(
      Stripe stripe, K key, int hash, @Nullable Object expected, @Nullable V update) {
    @Nullable Link<?, ?>[] buckets = table.buckets;
    int index = hash & (buckets.length - 1);
    Link<K, V> first = first(buckets, index);
    Link<K, V> predecessor = null;
    Link<K, V> link = first instanceof Root ? null : first;
    int passed = 0;
    for (; link != null && !link.has(key, hash); passed++) {
      predecessor = link;
      link = link.next;
    }
    V found =
        first instanceof Root<K, V> root
            ? KeyTree.get(root.tree, hash, key)
            : link == null ? null : link.value;
    if (found == update || !matches(expected, found)) {
      return found;
    }
    if (first instanceof Root || (link == null && passed >= KeyTree.LONGEST_CHAIN)) {
      BUCKETS.setVolatile(buckets, index, Root.of(KeyTree.with(treeOf(first), hash, key, update)));
    } else if (link == null) {
      BUCKETS.setVolatile(buckets, index, new Link<>(key, hash, requireNonNull(update), first));
    } else if (update != null) {
      link.value = update;
    } else if (predecessor == null) {
      BUCKETS.setVolatile(buckets, index, link.next);
    } else {
      predecessor.next = link.next;
    }
    if (found == null || update == null) {
      stripe.add(found == null ? 1 : -1);
    }
    return found;
  }

  private @Nullable KeyTree<K, V> treeOf(@Nullable Link<K, V> first) {
    if (first instanceof Root<K, V> root) {
      return root.tree;
    }
    KeyTree<K, V> tree = null;
    for (Link<K, V> link = first; link != null; link = link.next) {
      tree = KeyTree.with(tree, link.hash, link.key, link.value);
    }
    return tree;
  }

  private void growIfCrowded(Stripe stripe) {
    Table seen = table;
    int buckets = seen.buckets.length;
    int limit = buckets - buckets / 4;
    // The stripe's own count spares most calls the sum, but colliding keys can inflate it.
    if (stripe.count * seen.stripes.length > limit
        && buckets < Tables.MAX_BUCKETS
        && seen.count() > limit) {
      replace(seen, this::withMoreBuckets);
    }
  }

  /** Replaces a table under all its locks, unless another thread has. */
  private void replace(Table old, UnaryOperator<Table> successor) {
    int locked = 0;
    try {
      for (; locked < old.stripes.length; locked++) {
        old.stripes[locked].lock.lock();
      }
      if (table == old) {
        table = successor.apply(old);
      }
    } finally {
      while (locked > 0) {
        old.stripes[--locked].lock.unlock();
      }
    }
  }

  private Table withMoreBuckets(Table old) {
    int length = old.buckets.length;
    @Nullable Link<?, ?>[] larger = new Link<?, ?>[2 * length];
    for (int i = 0; i < length; i++) {
      Link<K, V> link = first(old.buckets, i);
      if (link instanceof Root<K, V> root) {
        larger[i] = Root.of(KeyTree.filter(root.tree, hash -> (hash & length) == 0));
        larger[i + length] = Root.of(KeyTree.filter(root.tree, hash -> (hash & length) != 0));
        continue;
      }
      for (; link != null; link = link.next) {
        int index = link.hash & (larger.length - 1);
        larger[index] = new Link<>(link.key, link.hash, link.value, first(larger, index));
      }
    }
    return new Table(larger, old.stripes);
  }

  private Table withMoreStripes(Table old) {
    Stripe[] stripes = Stripe.array(2 * old.stripes.length);
    for (int i = 0; i < old.stripes.length; i++) {
      long count = old.stripes[i].count; // Only the sum need be exact.
      stripes[i].add(count / 2);
      stripes[i + old.stripes.length].add(count - count / 2);
      old.stripes[i].handOver(stripes);
    }
    return new Table(old.buckets, stripes);
  }

  @SuppressWarnings("unchecked") // The table holds only this map's entries.
  private @Nullable Link<K, V> first(@Nullable Link<?, ?>[] buckets, int hash) {
    return (Link<K, V>) BUCKETS.getVolatile(buckets, hash & (buckets.length - 1));
  }

  private static final class Table {
    final @Nullable Link<?, ?>[] buckets;
    final Stripe[] stripes;

    Table(@Nullable Link<?, ?>[] buckets, Stripe[] stripes) {
      this.buckets = buckets;
      this.stripes = stripes;
    }

    long count() {
      long count = 0;
      for (Stripe stripe : stripes) {
        count += stripe.count;
      }
      return count;
    }
  }

  /** Stands for a whole bucket, whose entries are in a tree. Each update installs a new one. */
  private static final class Root<K, V> extends Link<K, V> {
    final KeyTree<K, V> tree;

    @SuppressWarnings("NullAway") // Its own key and value are never read.
    private Root(KeyTree<K, V> tree) {
      super(null, 0, null, null);
      this.tree = tree;
    }

    static <K, V> @Nullable Link<K, V> of(@Nullable KeyTree<K, V> tree) {
      return tree == null ? null : new Root<>(tree);
    }
  }

  private static class Link<K, V> {
    private static final VarHandle VALUE =
        Handles.field(MethodHandles.lookup(), "value", Object.class);
    private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Link.class);

    final K key;
    final int hash;
    volatile V value;
    volatile @Nullable Link<K, V> next;

    @SuppressWarnings("NullAway.Init") // The handle sets the value, without a fence.
    Link(K key, int hash, V value, @Nullable Link<K, V> next) {
      this.key = key;
      this.hash = hash;
      VALUE.set(this, value);
      NEXT.set(this, next);
    }

    boolean has(Object wanted, int wantedHash) {
      return hash == wantedHash && (key == wanted || wanted.equals(key));
    }
  }

  private Object writeReplace() {
    return new SerialForm<>(new HashMap<>(this));
  }

  private record SerialForm<K, V>(Map<K, V> entries) implements Serializable {
    private Object readResolve() {
      return new StripedHashMap<>(entries);
    }
  }
}
