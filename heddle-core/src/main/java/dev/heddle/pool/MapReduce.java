package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;

/**
 * Map-reduce on the cores of one machine; nothing is spread over a cluster or written to disk. The
 * input is read a few splits at a time, so it may be larger than the heap, but each distinct key
 * must fit.
 *
 * <p>After Dean and Ghemawat, "MapReduce: Simplified Data Processing on Large Clusters", OSDI 2004.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "map-reduce")
public final class MapReduce {
  private static final int SPLITS_PER_WORKER = 4;

  private MapReduce() {}

  /**
   * Maps each split to pairs, and reduces the values of each key. The reducer gets them in the
   * order of the input, so it need only be associative. Keys and values must not be null.
   *
   * @param splits read only by the calling thread
   * @param mapper gives each pair of a split to its second argument
   */
  public static <I, K, V> Map<K, V> run(
      Pool pool,
      Iterator<? extends I> splits,
      BiConsumer<? super I, BiConsumer<K, V>> mapper,
      BinaryOperator<V> reducer) {
    List<Map<K, V>> totals = partitions(pool.parallelism());
    while (splits.hasNext()) {
      List<I> wave = new ArrayList<>();
      List<List<Map<K, V>>> mapped = new ArrayList<>();
      while (wave.size() < SPLITS_PER_WORKER * totals.size() && splits.hasNext()) {
        wave.add(splits.next());
        mapped.add(partitions(totals.size()));
      }
      pool.invoke(
          Ranges.forEach(
              wave.size(),
              1,
              split ->
                  mapper.accept(
                      wave.get(split),
                      (key, value) ->
                          mapped
                              .get(split)
                              .get(Math.floorMod(key.hashCode(), totals.size()))
                              .merge(key, value, reducer))));
      pool.invoke(
          Ranges.forEach(
              totals.size(),
              1,
              partition ->
                  mapped.forEach(
                      pairs ->
                          pairs
                              .get(partition)
                              .forEach(
                                  (key, value) ->
                                      totals.get(partition).merge(key, value, reducer)))));
    }
    Map<K, V> result = totals.remove(0);
    while (!totals.isEmpty()) {
      result.putAll(totals.remove(0));
    }
    return result;
  }

  private static <K, V> List<Map<K, V>> partitions(int count) {
    List<Map<K, V>> partitions = new ArrayList<>();
    while (partitions.size() < count) {
      partitions.add(new HashMap<>());
    }
    return partitions;
  }
}
