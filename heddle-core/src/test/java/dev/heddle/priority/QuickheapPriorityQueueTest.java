package dev.heddle.priority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.testing.features.Feature;
import dev.heddle.contract.QueueContract;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QuickheapPriorityQueueTest extends QueueContract {
  private final SplittableRandom random = new SplittableRandom(1);
  private final AtomicInteger comparisons = new AtomicInteger();

  @Override
  protected <E> Queue<E> create() {
    return new QuickheapPriorityQueue<>();
  }

  @Override
  protected List<Feature<?>> features() {
    return List.of();
  }

  static Stream<Named<IntUnaryOperator>> patterns() {
    return Stream.of(
        Named.of("scattered", turn -> new SplittableRandom(turn).nextInt()),
        Named.of("few values", turn -> new SplittableRandom(turn).nextInt(5)),
        Named.of("rising", turn -> turn),
        Named.of("falling", turn -> -turn),
        Named.of("equal", turn -> 7),
        Named.of("mostly equal", turn -> turn % 8 < 2 ? turn % 8 : 7),
        Named.of("saw", turn -> turn % 100 - turn / 100));
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void agreesWithTheJdkThoughItsComparatorThrows(IntUnaryOperator pattern) {
    Queue<Integer> queue = new QuickheapPriorityQueue<>(counting());
    Queue<Integer> model = new PriorityQueue<>();
    for (int turn = 0; turn < 30_000; turn++) {
      Integer earlier = pattern.applyAsInt(turn - random.nextInt(500));
      comparisons.set(random.nextInt(4) == 0 ? -random.nextInt(60) : 0);
      try {
        if (random.nextInt(10) < (turn / 3000 % 2 == 0 ? 8 : 3)) {
          queue.add(pattern.applyAsInt(turn));
          model.add(pattern.applyAsInt(turn));
        } else if (random.nextInt(8) < (turn / 6000 % 2 == 0 ? 1 : 7)) {
          assertThat(queue.remove(earlier)).isEqualTo(model.remove(earlier));
        } else {
          assertThat(queue.peek()).isEqualTo(model.peek());
          assertThat(queue.poll()).isEqualTo(model.poll());
        }
      } catch (ArithmeticException e) {
        int size = queue.size();
        assertThat(size).isEqualTo(model.size());
      }
    }
    comparisons.set(0);
    assertThat(queue).hasSize(model.size());
    while (!model.isEmpty()) {
      assertThat(queue.poll()).isEqualTo(model.poll());
    }
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void anElementCostsLogarithmicallyManyComparisons(IntUnaryOperator pattern) {
    int count = 1 << 15;
    Queue<Integer> queue = new QuickheapPriorityQueue<>(counting());
    for (int turn = 0; turn < count; turn++) {
      queue.add(pattern.applyAsInt(turn));
      if (turn % 4 >= 2 && turn > count / 2) {
        queue.remove();
      }
    }
    while (queue.poll() != null) {}
    assertThat(comparisons).hasValueLessThan(3 * 15 * count);
  }

  @Test
  void removingEveryOtherElementKeepsTheOrder() {
    Queue<Integer> queue = create();
    IntStream.range(0, 2003).forEach(turn -> queue.add(turn * 700 % 2003));
    assertThat(queue.peek()).isZero();
    queue.removeIf(element -> element % 2 == 0 || (element > 100 && element < 1500));
    queue.addAll(List.of(1000, 200, 1400));
    assertThat(Stream.generate(queue::remove).limit(queue.size()).toList()).hasSize(304).isSorted();
  }

  @Test
  void aComparatorThatIsNoOrderLosesNothing() {
    Queue<Integer> queue = new QuickheapPriorityQueue<>((unusedOne, unusedOther) -> 1);
    IntStream.range(0, 200).forEach(queue::add);
    assertThat(Stream.generate(queue::remove).limit(200)).doesNotHaveDuplicates();
  }

  @Test
  void anElementThatCannotBeComparedIsRefused() {
    Queue<Object> queue = create();
    assertThatThrownBy(() -> queue.add(new Object())).isInstanceOf(ClassCastException.class);
    for (int size = 1; size < 200; size++) {
      queue.add(size);
      assertThatThrownBy(() -> queue.add("one")).isInstanceOf(ClassCastException.class);
      assertThat(queue).hasSize(size);
    }
  }

  /** Counts comparisons, and throws when the count comes up to zero. */
  private Comparator<Integer> counting() {
    return (one, other) -> {
      if (comparisons.incrementAndGet() == 0) {
        throw new ArithmeticException();
      }
      return one.compareTo(other);
    };
  }

  /** The comparator decides each element's value as late as it can, so that every pivot is bad. */
  @Test
  void noOrderMakesAPollQuadratic() {
    int size = 20_000;
    int[] values = new int[size];
    int[] next = {size};
    int[] suspect = {0};
    Queue<Integer> queue =
        new QuickheapPriorityQueue<>(
            (one, other) -> {
              comparisons.incrementAndGet();
              if (!one.equals(other) && values[one] == 0 && values[other] == 0) {
                values[one == suspect[0] ? one : other] = next[0]--;
              }
              suspect[0] = values[one] == 0 ? one : values[other] == 0 ? other : suspect[0];
              return Integer.compare(values[one], values[other]);
            });
    IntStream.range(0, 64).forEach(element -> values[element] = next[0]--);
    IntStream.range(0, size).forEach(queue::add);
    comparisons.set(0);
    assertThat(queue.poll()).isNotNull();
    assertThat(comparisons.get()).isLessThan(100 * size);
  }
}
