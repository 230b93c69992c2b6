package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.AtomicMap;
import dev.heddle.internal.Cursor;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Padding;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A hash map for any number of threads, whose updates take one of a fixed set of locks and whose
 * lookups take none. It rejects null keys and values. An update happens-before any call that sees
 * it. A resize holds up all updates, but no lookup. The table never shrinks.
 *
 * <p>{@code compute}, {@code merge} and their like are atomic, and call their function at most
 * once, under a lock: it should be short, and must not update this map. If it throws, the map is
 * unchanged. {@code size}, iterators and bulk operations are weakly consistent.
 *
 * <p>Keys with equal hash codes share a chain, so a call on one of n such keys takes up to n calls
 * of {@code equals}. They do not make the table grow any more than other keys do.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "4, 2",
    operations = "put,get,remove(Object)",
    id = "striped-hash-map",
    bookSection = "13.2.2")
@Guarantee(fails = LOCK_FREE, constructorArguments = "4, 2", operations = "put,remove(Object)")
public final class StripedHashMap<K, V> extends AtomicMap<K, V> implements Serializable {
  // Invariant: the buckets are a multiple of the stripes, so a key keeps its stripe for good and
  // each bucket has one lock. A resize copies the entries under all the locks, and leaves the old
  // table as it was at that moment for the lookups that are still in it. A new entry goes first in
  // its chain, and a removed one keeps its link.
  // Progress: a thread holds one lock, or takes them all in ascending order while it holds none.
  // Ordering: a new entry's fields are plain, as the write that links it publishes them. All else
  // that a lookup reads is volatile, and a write of a value must at least release. Counts are only
  // estimates outside their lock.
  private static final VarHandle BUCKETS = MethodHandles.arrayElementVarHandle(Link[].class);

  /** A writer then finds its lock taken less than one time in four. */
  private static final int STRIPES_PER_PROCESSOR = 4;

  private final Stripe[] stripes;
  private volatile @Nullable Link<?, ?>[] table;

  /** Creates an empty map. */
  public StripedHashMap() {
    this(Tables.DEFAULT_CAPACITY);
  }

  /** Creates an empty map with at least {@code capacity} buckets. */
  public StripedHashMap(int capacity) {
    this(capacity, STRIPES_PER_PROCESSOR * Runtime.getRuntime().availableProcessors());
  }

  /** Creates an empty map with at least so many buckets, and about {@code concurrency} locks. */
  public StripedHashMap(int capacity, int concurrency) {
    stripes = new Stripe[Tables.stripes(concurrency)];
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = new Stripe();
    }
    table = new Link<?, ?>[Math.max(Tables.buckets(capacity), stripes.length)];
  }

  /** Creates a map with the entries of another. */
  public StripedHashMap(Map<? extends K, ? extends V> entries) {
    this(entries.size());
    putAll(entries);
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
    Stripe stripe = stripeOf(hash);
    V found;
    V update;
    stripe.lock.lock();
    try {
      update = function.apply(key, get(key, hash));
      found = write(stripe, key, hash, ANY, update);
    } finally {
      stripe.lock.unlock();
    }
    if (found == null && update != null) {
      growIfCrowded(stripe);
    }
    return update;
  }

  @Override
  public int size() {
    return asSize(count());
  }

  @Override
  protected @Nullable V exchange(K key, @Nullable Object expected, @Nullable V update) {
    int hash = Tables.hash(key);
    V found = get(key, hash);
    if (found == update || !matches(expected, found)) {
      return found; // A call that changes nothing linearizes as a lookup.
    }
    Stripe stripe = stripeOf(hash);
    stripe.lock.lock();
    try {
      found = write(stripe, key, hash, expected, update);
    } finally {
      stripe.lock.unlock();
    }
    if (found == null && update != null) {
      growIfCrowded(stripe);
    }
    return found;
  }

  @Override
  protected Cursor<K, V> cursor() {
    @Nullable Link<?, ?>[] buckets = table;
    return new Cursor<>() {
      private int index;
      private @Nullable Link<K, V> position;

      @Override
      public boolean advance() {
        Link<K, V> link = position == null ? null : position.next;
        while (link == null && index < buckets.length) {
          link = first(buckets, index++);
        }
        position = link;
        return link != null && stopAt(link.key, link.value);
      }
    };
  }

  // Linearizes at its read of the value; or, if the entry or the table was given up meanwhile, just
  // before that. A miss does so at its read of the bucket, or just after the key's removal.
  private @Nullable V get(Object key, int hash) {
    for (Link<K, V> link = first(table, hash); link != null; link = link.next) {
      if (link.has(key, hash)) {
        return link.value;
      }
    }
    return null;
  }

  /** Does an exchange under the stripe's lock. It linearizes at its one volatile write. */
  private @Nullable V write(
      Stripe stripe, K key, int hash, @Nullable Object expected, @Nullable V update) {
    @Nullable Link<?, ?>[] buckets = table;
    int index = hash & (buckets.length - 1);
    Link<K, V> first = first(buckets, index);
    Link<K, V> predecessor = null;
    Link<K, V> link = first;
    while (link != null && !link.has(key, hash)) {
      predecessor = link;
      link = link.next;
    }
    V found = link == null ? null : link.value;
    if (found == update || !matches(expected, found)) {
      return found;
    }
    if (link == null) {
      BUCKETS.setVolatile(buckets, index, new Link<>(key, hash, requireNonNull(update), first));
      stripe.add(1);
    } else if (update != null) {
      link.value = update;
    } else {
      if (predecessor == null) {
        BUCKETS.setVolatile(buckets, index, link.next);
      } else {
        predecessor.next = link.next;
      }
      stripe.add(-1);
    }
    return found;
  }

  private void growIfCrowded(Stripe stripe) {
    int buckets = table.length;
    int limit = buckets - buckets / 4;
    // The stripe's own count spares most calls the sum, but colliding keys can inflate it.
    if (stripe.count * stripes.length > limit && buckets < Tables.MAX_BUCKETS && count() > limit) {
      grow(buckets);
    }
  }

  private void grow(int buckets) {
    int locked = 0;
    try {
      for (; locked < stripes.length; locked++) {
        stripes[locked].lock.lock();
      }
      if (table.length == buckets) { // Or another thread has seen to it.
        table = doubled(table);
      }
    } finally {
      while (locked > 0) {
        stripes[--locked].lock.unlock();
      }
    }
  }

  private @Nullable Link<?, ?>[] doubled(@Nullable Link<?, ?>[] buckets) {
    @Nullable Link<?, ?>[] larger = new Link<?, ?>[2 * buckets.length];
    for (int i = 0; i < buckets.length; i++) {
      for (Link<K, V> link = first(buckets, i); link != null; link = link.next) {
        int index = link.hash & (larger.length - 1);
        larger[index] = new Link<>(link.key, link.hash, link.value, first(larger, index));
      }
    }
    return larger;
  }

  private long count() {
    long count = 0;
    for (Stripe stripe : stripes) {
      count += stripe.count;
    }
    return count;
  }

  private Stripe stripeOf(int hash) {
    return stripes[hash & (stripes.length - 1)];
  }

  @SuppressWarnings("unchecked") // The table holds only this map's entries.
  private @Nullable Link<K, V> first(@Nullable Link<?, ?>[] buckets, int hash) {
    return (Link<K, V>) BUCKETS.getVolatile(buckets, hash & (buckets.length - 1));
  }

  private static final class Stripe extends Padding {
    private static final VarHandle COUNT =
        Handles.field(MethodHandles.lookup(), "count", long.class);

    final ReentrantLock lock = new ReentrantLock();
    volatile long count;

    void add(int delta) {
      COUNT.setRelease(this, count + delta);
    }
  }

  private static final class Link<K, V> {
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
