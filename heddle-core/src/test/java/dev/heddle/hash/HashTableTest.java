package dev.heddle.hash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.contract.Background;
import dev.heddle.stm.Stm;
import dev.heddle.stm.TransactionalMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HashTableTest {
  static Stream<Named<Supplier<ConcurrentMap<Object, Integer>>>> maps() {
    return Stream.of(
        Named.of("StripedHashMap", StripedHashMap::new),
        Named.of("SplitOrderedHashMap", SplitOrderedHashMap::new),
        Named.of("TransactionalMap", () -> new TransactionalMap<>(Stm.tl2())));
  }

  private record Counted(int id, AtomicLong calls) implements Comparable<Counted> {
    @Override
    public int hashCode() {
      return 7;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Counted counted && compareTo(counted) == 0;
    }

    @Override
    public int compareTo(Counted other) {
      calls.incrementAndGet();
      return Integer.compare(id, other.id);
    }
  }

  /** Keys of its kinds are equal by their ids, whatever their classes. */
  private static class Plain {
    final int id;

    Plain(int id) {
      this.id = id;
    }

    @Override
    public final int hashCode() {
      return id % 2 << 7;
    }

    @Override
    public final boolean equals(Object other) {
      return other instanceof Plain plain && plain.id == id;
    }
  }

  /** Its order cannot tell all keys apart. */
  private static final class Coarse extends Plain implements Comparable<Coarse> {
    Coarse(int id) {
      super(id);
    }

    @Override
    public int compareTo(Coarse other) {
      return Integer.compare(id / 5, other.id / 5);
    }
  }

  @ParameterizedTest
  @MethodSource("maps")
  void collidingKeysThatCompareTakeLogarithmicTime(Supplier<ConcurrentMap<Object, Integer>> maps) {
    Map<Object, Integer> map = maps.get();
    AtomicLong calls = new AtomicLong();
    int size = 10_000;
    IntStream.range(0, size).forEach(id -> map.put(new Counted(id, calls), id));
    IntStream.range(0, size)
        .forEach(id -> assertThat(map.remove(new Counted(id, calls))).isEqualTo(id));
    assertThat(calls.get() / (2L * size)).isLessThan(200);
  }

  @ParameterizedTest
  @MethodSource("maps")
  void collidingKeysOfSeveralClassesAgreeWithAModel(Supplier<ConcurrentMap<Object, Integer>> maps) {
    Map<Object, Integer> map = maps.get();
    Map<Integer, Integer> model = new HashMap<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int turn = 0; turn < 20_000; turn++) {
      int id = random.nextInt(400);
      Plain key = random.nextInt(4) == 0 ? new Plain(id) : new Coarse(id);
      if (random.nextInt(10) < (turn / 2500 % 2 == 0 ? 8 : 1)) {
        assertThat(map.put(key, turn)).isEqualTo(model.put(id, turn));
      } else {
        assertThat(map.remove(key)).isEqualTo(model.remove(id));
      }
      if (turn % 1000 == 0) {
        assertThat(map.values()).containsExactlyInAnyOrderElementsOf(model.values());
      }
    }
    assertThat(map).hasSameSizeAs(model);
  }

  @Test
  void aSlowFunctionHoldsUpOnlyItsOwnKey() {
    Map<Integer, Integer> map = new StripedHashMap<>();
    Semaphore loaded = new Semaphore(0);
    Background<Integer> loader =
        Background.call(
                () ->
                    map.computeIfAbsent(
                        0,
                        key -> {
                          loaded.acquireUninterruptibly();
                          return 1;
                        }))
            .awaitParked();
    Background<Integer> rival = Background.call(() -> map.merge(0, 1, Integer::sum)).awaitParked();
    Background.together(
        4, thread -> IntStream.range(1, 3000).forEach(key -> map.merge(key, 1, Integer::sum)));
    loaded.release();
    assertThat(List.of(loader.get(), rival.get())).containsExactly(1, 2);
    assertThat(map).hasSize(3000).containsEntry(2999, 4);
  }

  @Test
  void aFunctionMayUpdateOtherKeysButNotItsOwn() {
    Map<Integer, Integer> map = new StripedHashMap<>();
    assertThat(map.computeIfAbsent(1, key -> map.computeIfAbsent(17, other -> 5) + 1)).isEqualTo(6);
    assertThatThrownBy(() -> map.computeIfAbsent(2, key -> map.put(2, 3)))
        .isInstanceOf(IllegalStateException.class);
    assertThat(map.put(2, 4)).isNull();
    assertThat(map).isEqualTo(Map.of(1, 6, 17, 5, 2, 4));
  }

  @Test
  void hasWhatConcurrentHashMapAdds() {
    for (HashTable<String, Integer> map :
        List.<HashTable<String, Integer>>of(
            new StripedHashMap<>(10, 0.5f, 4), new SplitOrderedHashMap<>(10, 0.5f))) {
      assertThat(map.keySet(7).add("a")).isTrue();
      assertThat(map.contains(7)).isTrue();
      assertThat(map.mappingCount()).isOne();
      assertThat(Collections.list(map.keys())).containsExactly("a");
      assertThat(Collections.list(map.elements())).containsExactly(7);
    }
    assertThat(StripedHashMap.newKeySet().add(1) && SplitOrderedHashMap.newKeySet(4).add(1))
        .isTrue();
    assertThatThrownBy(() -> new StripedHashMap<>(1, Float.NaN))
        .hasMessage("loadFactor must be above 0, was NaN");
  }
}
