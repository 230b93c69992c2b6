package dev.heddle.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.testing.GcFinalization;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every {@code ConcurrentMap} must do, besides what its set shows. */
public abstract class MapContract {
  protected abstract <K, V> ConcurrentMap<K, V> create();

  @Test
  void passesGuavasSuite() {
    List<Feature<?>> features =
        GuavaSuites.featuresOf(
            create(), MapFeature.GENERAL_PURPOSE, CollectionFeature.SUPPORTS_ITERATOR_REMOVE);
    if (create() instanceof ConcurrentNavigableMap) {
      GuavaSuites.assertPasses(
          ConcurrentNavigableMapTestSuiteBuilder.using(
                  new TestStringSortedMapGenerator() {
                    @Override
                    protected SortedMap<String, String> create(
                        Map.Entry<String, String>[] entries) {
                      return (SortedMap<String, String>) filled(entries);
                    }
                  })
              .named("navigable map")
              .withFeatures(features)
              .withFeatures(CollectionFeature.KNOWN_ORDER)
              .createTestSuite());
      return;
    }
    GuavaSuites.assertPasses(
        ConcurrentMapTestSuiteBuilder.using(
                new TestStringMapGenerator() {
                  @Override
                  protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                    return filled(entries);
                  }
                })
            .named("map")
            .withFeatures(features)
            .createTestSuite());
  }

  @Test
  void mergeAndComputeLoseNoUpdateWhileItGrows() {
    ConcurrentMap<Integer, Integer> map = create();
    Background.together(
        4,
        thread -> {
          for (int key = 0; key < 5000; key++) {
            map.merge(key, 1, Integer::sum);
            map.compute(key / 100, (same, count) -> count + 1);
          }
        });
    assertThat(map)
        .hasSize(5000)
        .allSatisfy((key, count) -> assertThat(count).isEqualTo(key < 50 ? 404 : 4));
  }

  @Test
  void aFunctionThatThrowsLeavesItWholeAndUnlocked() {
    ConcurrentMap<Integer, Integer> map = create();
    map.put(1, 1);
    for (Background.Task call :
        List.<Background.Task>of(
            () -> map.compute(1, (key, value) -> 1 / (value - 1)),
            () -> map.computeIfPresent(1, (key, value) -> 1 / (value - 1)),
            () -> map.computeIfAbsent(2, key -> 1 / (key - 2)),
            () -> map.merge(1, 1, (old, value) -> 1 / (old - value)),
            () -> map.replaceAll((key, value) -> 1 / (value - 1)))) {
      assertThatThrownBy(call::run).isInstanceOf(ArithmeticException.class);
      assertThat(map).isEqualTo(Map.of(1, 1));
    }
    assertThat(Background.call(() -> map.put(1, 2) + map.merge(2, 5, Integer::sum)).get())
        .isEqualTo(6);
  }

  @Test
  void replacedAndRemovedValuesCanBeCollected() {
    ConcurrentMap<Integer, Object> map = create();
    IntStream.range(0, 100).forEach(key -> map.put(key, new Object()));
    List<WeakReference<Object>> values = map.values().stream().map(WeakReference::new).toList();
    IntStream.range(0, 100)
        .forEach(key -> map.compute(key, (same, value) -> key % 2 == 0 ? null : "new"));
    values.forEach(GcFinalization::awaitClear);
    assertThat(map).hasSize(50);
  }

  private Map<String, String> filled(Map.Entry<String, String>[] entries) {
    Map<String, String> map = create();
    for (Map.Entry<String, String> entry : entries) {
      map.put(entry.getKey(), entry.getValue());
    }
    return map;
  }
}
