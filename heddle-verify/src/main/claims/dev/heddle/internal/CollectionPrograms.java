package dev.heddle.internal;

import dev.heddle.textbook.internal.Together;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ThreadLocalRandom;

/** What the programs that the collections' guarantees name do with an empty collection. */
public final class CollectionPrograms {
  /** Calls that fill a chain with keys of one hash code, so that the next such key makes a tree. */
  public static final String EIGHT_COLLISIONS =
      "put(AaAaAaAa, 1), put(AaAaAaBB, 1), put(AaAaBBAa, 1), put(AaAaBBBB, 1), "
          + "put(AaBBAaAa, 1), put(AaBBAaBB, 1), put(AaBBBBAa, 1), put(AaBBBBBB, 1)";

  // Too large for the cache of boxes, so that equal elements are not the same object.
  private static final int FIRST = 1001;
  private static final int SECOND = 1002;
  private static final int THIRD = 1003;
  private static final int LATE = 1000;

  private CollectionPrograms() {}

  /** An iterator meets each lasting element once, and its removal races with another. */
  public static void walk(Collection<Integer> collection) {
    assert collection.isEmpty() : "a new collection has elements";
    collection.addAll(List.of(FIRST, SECOND, THIRD));
    List<Integer> met = new ArrayList<>();
    Together.run(
        () -> collection.removeIf(element -> met.add(element) && element == SECOND),
        () -> {
          collection.remove(SECOND);
          collection.add(LATE);
        });
    assert met.containsAll(List.of(FIRST, THIRD)) : "a lasting element was missed";
    assert Set.copyOf(met).size() == met.size() : "an element was met twice";
    assert !collection.isEmpty()
            && collection.size() == 3
            && collection.containsAll(List.of(FIRST, THIRD, LATE))
        : "the wrong elements are left";
  }

  /** A removal through a view spares a value that has just been replaced. */
  public static void removeThroughAView(ConcurrentMap<Integer, Integer> map) {
    map.putAll(Map.of(FIRST, 1));
    map.put(SECOND, 2);
    Set<Map.Entry<Integer, Integer>> entries = map.entrySet();
    assert map.containsKey(FIRST)
            && !map.containsKey(LATE)
            && map.containsValue(2)
            && !map.containsValue(3)
        : "a lookup is wrong";
    assert entries.contains(Map.entry(FIRST, 1))
            && !entries.contains(Map.entry(FIRST, 2))
            && !entries.contains(Map.entry(LATE, 1))
        : "a view is wrong";
    int way = ThreadLocalRandom.current().nextInt(3);
    boolean[] sawTwo = new boolean[2];
    Together.run(
        () ->
            sawTwo[0] =
                switch (way) {
                  case 0 -> entries.removeIf(entry -> entry.getValue() == 2);
                  case 1 -> map.values().remove(2);
                  default -> entries.remove(Map.entry(SECOND, 2));
                },
        () -> sawTwo[1] = map.put(SECOND, 3) != null);
    assert sawTwo[0] != sawTwo[1] : "the old value did not go to exactly one thread";
    Map<Integer, Integer> left = new HashMap<>();
    map.forEach(left::put);
    assert left.equals(Map.of(FIRST, 1, SECOND, 3)) : "the wrong entries are left";
  }
}
