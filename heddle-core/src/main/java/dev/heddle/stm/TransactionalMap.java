package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.AtomicMap;
import dev.heddle.internal.Cursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hash map whose calls are transactions, or part of the caller's. It rejects null. An iterator
 * goes over a copy. A remapping function is part of the transaction, and so may run again. A bulk
 * method is atomic only inside a transaction. A call among n keys that collide takes up to n
 * comparisons.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    id = "transactional-map")
public final class TransactionalMap<K, V> extends AtomicMap<K, V> {
  // A bucket is an immutable chain. The size is counted in stripes, or any two insertions would
  // conflict.
  private static final int MOST_STRIPES = 16;
  private static final int MOST_BUCKETS = 1 << 30;

  private final Stm stm;
  private final int mostBuckets;
  private final Ref<List<Ref<@Nullable Link<K, V>>>> table;
  private final List<LongRef> counts;

  private record Link<K, V>(int hash, K key, V value, @Nullable Link<K, V> next) {}

  /** Creates an empty map. */
  public TransactionalMap(Stm stm) {
    this(stm, MOST_STRIPES);
  }

  /** Creates an empty map with this many buckets at first, which must be a power of two. */
  public TransactionalMap(Stm stm, int buckets) {
    this(stm, buckets, MOST_BUCKETS);
  }

  TransactionalMap(Stm stm, int buckets, int mostBuckets) {
    this.stm = stm;
    this.mostBuckets = mostBuckets;
    table =
        stm.ref(
            buckets(
                Collections.nCopies(Arguments.powerOfTwo(mostBuckets, buckets, "buckets"), null)));
    counts = Stream.generate(() -> stm.longRef(0)).limit(Math.min(buckets, MOST_STRIPES)).toList();
  }

  @Override
  public @Nullable V get(Object key) {
    Transaction running = stm.running(); // A lookup has no write to take back, so it need not nest.
    return running != null
        ? get(running, key)
        : stm.<@Nullable V>atomically(transaction -> get(transaction, key));
  }

  private @Nullable V get(Transaction transaction, @Nullable Object key) {
    int hash = hashOf(key);
    for (Link<K, V> link = bucketOf(transaction, hash).get(transaction);
        link != null;
        link = link.next) {
      if (link.hash == hash && link.key.equals(key)) {
        return link.value;
      }
    }
    return null;
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return stm.<@Nullable V>atomically(transaction -> super.compute(key, function));
  }

  @Override
  public int size() {
    long size =
        stm.atomically(
            transaction -> counts.stream().mapToLong(count -> count.get(transaction)).sum());
    return asSize(size);
  }

  @Override
  protected Cursor<K, V> cursor() {
    Iterator<Link<K, V>> copy = stm.atomically(this::links).iterator();
    return new Cursor<>() {
      @Override
      public boolean advance() {
        if (!copy.hasNext()) {
          return false;
        }
        Link<K, V> link = copy.next();
        return stopAt(link.key, link.value);
      }
    };
  }

  @Override
  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  protected @Nullable V exchange(K key, @Nullable Object expected, @Nullable V value) {
    return stm.<@Nullable V>atomically(
        transaction -> {
          V old = get(transaction, key);
          if (matches(expected, old) && old != value) {
            int hash = hashOf(key);
            Ref<@Nullable Link<K, V>> bucket = bucketOf(transaction, hash);
            Link<K, V> rest =
                old == null ? bucket.get(transaction) : without(bucket.get(transaction), key);
            bucket.set(transaction, value == null ? rest : new Link<>(hash, key, value, rest));
            if (old == null || value == null) {
              count(transaction, hash, value == null ? -1 : 1);
            }
          }
          return old;
        });
  }

  int bucketCount() {
    return table.get().size();
  }

  private void count(Transaction transaction, int hash, int change) {
    long estimate = counts.get(hash & (counts.size() - 1)).add(transaction, change) * counts.size();
    int buckets = table.get(transaction).size();
    if (estimate > buckets && buckets < mostBuckets && size() > buckets) {
      List<@Nullable Link<K, V>> chains = new ArrayList<>(Collections.nCopies(2 * buckets, null));
      for (Link<K, V> link : links(transaction)) {
        int index = link.hash & (chains.size() - 1);
        chains.set(index, new Link<>(link.hash, link.key, link.value, chains.get(index)));
      }
      table.set(transaction, buckets(chains));
    }
  }

  private List<Link<K, V>> links(Transaction transaction) {
    List<Link<K, V>> links = new ArrayList<>();
    for (Ref<@Nullable Link<K, V>> bucket : table.get(transaction)) {
      for (Link<K, V> link = bucket.get(transaction); link != null; link = link.next) {
        links.add(link);
      }
    }
    return links;
  }

  private @Nullable Link<K, V> without(@Nullable Link<K, V> chain, @Nullable Object key) {
    Link<K, V> rest = null;
    for (Link<K, V> link = chain; link != null; link = link.next) {
      rest = link.key.equals(key) ? rest : new Link<>(link.hash, link.key, link.value, rest);
    }
    return rest;
  }

  private Ref<@Nullable Link<K, V>> bucketOf(Transaction transaction, int hash) {
    List<Ref<@Nullable Link<K, V>>> buckets = table.get(transaction);
    return buckets.get(hash & (buckets.size() - 1));
  }

  private List<Ref<@Nullable Link<K, V>>> buckets(List<@Nullable Link<K, V>> chains) {
    List<Ref<@Nullable Link<K, V>>> buckets = new ArrayList<>(chains.size());
    for (Link<K, V> chain : chains) {
      buckets.add(stm.<@Nullable Link<K, V>>ref(chain));
    }
    return List.copyOf(buckets);
  }

  private static int hashOf(@Nullable Object key) {
    int hash = requireNonNull(key, "key").hashCode();
    return hash ^ (hash >>> 16);
  }
}
