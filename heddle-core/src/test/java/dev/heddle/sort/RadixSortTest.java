package dev.heddle.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RadixSortTest {
  private final SplittableRandom random = new SplittableRandom(1);

  static Stream<RadixSort> sorts() {
    return Stream.of(
        new RadixSort(),
        new RadixSort(ForkJoinPool.commonPool(), 3, 1),
        new RadixSort(task -> {}, 64, 300),
        new RadixSort(
            task -> {
              throw new RejectedExecutionException();
            },
            8,
            7));
  }

  @ParameterizedTest
  @MethodSource("sorts")
  void sortsAnyLengthAndAnySpreadOfKeys(RadixSort sort) {
    List<IntUnaryOperator> spreads =
        List.of(
            index -> random.nextInt(),
            index -> random.nextInt(-2, 2),
            index -> random.nextInt() >> random.nextInt(32),
            index -> random.nextInt() << 20,
            index -> -1 - random.nextInt(5000),
            index -> random.nextBoolean() ? Integer.MIN_VALUE : Integer.MAX_VALUE,
            index -> index == 3 ? Integer.MIN_VALUE : 7,
            index -> index,
            index -> -index,
            index -> -index / 300,
            index -> (index + 1) % 5000,
            index -> Math.abs(index - 2000),
            index -> random.nextInt(100) == 0 ? random.nextInt() : index,
            index -> random.nextInt(100) == 0 ? random.nextInt() : -index,
            index -> index < 4000 ? index : random.nextInt());
    int[] lengths =
        IntStream.concat(IntStream.range(0, 20), IntStream.of(255, 256, 5000, 65_535, 100_001))
            .toArray();
    for (int length : lengths) {
      for (IntUnaryOperator spread : spreads) {
        int[] keys = IntStream.range(0, length).map(spread).toArray();
        int[] expected = keys.clone();
        Arrays.sort(expected);
        sort.sort(keys);
        assertThat(Arrays.mismatch(keys, expected)).as("first wrong of %d", length).isEqualTo(-1);
      }
    }
  }
}
