package dev.heddle.stm;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.AtomicMap;
import dev.heddle.internal.Cursor;
import dev.heddle.internal.KeyTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hash map whose calls are transactions, or part of the caller's. It rejects null. An iterator
 * goes over a copy. A remapping function is part of the transaction, and so may run again. A bulk
 * method is atomic only inside a transaction. Keys that collide are in a tree, so a call among n of
 * them takes logarithmic time if they are of one class that is comparable to itself.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    id = "transactional-map")
public final class TransactionalMap<K, V> extends AtomicMap<K, V> {
  // A bucket is an immutable tree. The size is counted in stripes, or any two insertions would
  // conflict.
  private static final int MOST_STRIPES = 16;
  private static final int MOST_BUCKETS = 1 << 30;

  private final Stm stm;
  private final int mostBuckets;
  private final Ref<List<Ref<@Nullable KeyTree<K, V>>>> table;
  private final List<LongRef> counts;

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
    return KeyTree.get(bucketOf(transaction, hash).get(transaction), hash, requireNonNull(key));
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
    return KeyTree.cursor(stm.atomically(this::trees));
  }

  @Override
  @SuppressWarnings("NullAway") // It does not follow a nullable type argument.
  protected @Nullable V exchange(K key, @Nullable Object expected, @Nullable V value) {
    return stm.<@Nullable V>atomically(
        transaction -> {
          V old = get(transaction, key);
          if (matches(expected, old) && old != value) {
            int hash = hashOf(key);
            Ref<@Nullable KeyTree<K, V>> bucket = bucketOf(transaction, hash);
            bucket.set(transaction, KeyTree.with(bucket.get(transaction), hash, key, value));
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
      List<@Nullable KeyTree<K, V>> trees = new ArrayList<>(2 * buckets);
      for (int half : new int[] {0, buckets}) {
        for (Ref<@Nullable KeyTree<K, V>> bucket : table.get(transaction)) {
          trees.add(KeyTree.filter(bucket.get(transaction), each -> (each & buckets) == half));
        }
      }
      table.set(transaction, buckets(trees));
    }
  }

  private List<KeyTree<K, V>> trees(Transaction transaction) {
    List<KeyTree<K, V>> trees = new ArrayList<>();
    for (Ref<@Nullable KeyTree<K, V>> bucket : table.get(transaction)) {
      KeyTree<K, V> tree = bucket.get(transaction);
      if (tree != null) {
        trees.add(tree);
      }
    }
    return trees;
  }

  private Ref<@Nullable KeyTree<K, V>> bucketOf(Transaction transaction, int hash) {
    List<Ref<@Nullable KeyTree<K, V>>> buckets = table.get(transaction);
    return buckets.get(hash & (buckets.size() - 1));
  }

  private List<Ref<@Nullable KeyTree<K, V>>> buckets(List<@Nullable KeyTree<K, V>> trees) {
    List<Ref<@Nullable KeyTree<K, V>>> buckets = new ArrayList<>(trees.size());
    for (KeyTree<K, V> tree : trees) {
      buckets.add(stm.<@Nullable KeyTree<K, V>>ref(tree));
    }
    return List.copyOf(buckets);
  }

  private static int hashOf(@Nullable Object key) {
    int hash = requireNonNull(key, "key").hashCode();
    return hash ^ (hash >>> 16);
  }
}
