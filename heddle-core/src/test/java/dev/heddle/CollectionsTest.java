package dev.heddle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.testing.GcFinalization;
import dev.heddle.contract.Background;
import dev.heddle.hash.SplitOrderedHashSet;
import dev.heddle.hash.StripedHashSet;
import dev.heddle.list.LazyListSet;
import dev.heddle.list.LockFreeListSet;
import dev.heddle.navigable.BTreeMap;
import dev.heddle.navigable.BTreeSet;
import dev.heddle.navigable.LockFreeSkipListSet;
import dev.heddle.priority.QuickheapBlockingQueue;
import dev.heddle.priority.QuickheapPriorityQueue;
import dev.heddle.priority.SkipListPriorityQueue;
import dev.heddle.queue.MichaelScottQueue;
import dev.heddle.queue.MpscArrayQueue;
import dev.heddle.queue.RingBlockingQueue;
import dev.heddle.queue.SegmentQueue;
import dev.heddle.queue.SpscArrayQueue;
import dev.heddle.queue.SpscFastForwardQueue;
import dev.heddle.queue.TwoLockBlockingQueue;
import dev.heddle.stack.TreiberStack;
import dev.heddle.stm.Stm;
import dev.heddle.stm.TransactionalQueue;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds of every collection, beyond its interface's contract. */
class CollectionsTest {
  private static final int ROOM = 1 << 20;

  static Stream<Named<Supplier<Collection<Integer>>>> collections() {
    return Stream.of(
        Named.of("SpscArrayQueue", () -> new SpscArrayQueue<>(ROOM)),
        Named.of("SpscFastForwardQueue", () -> new SpscFastForwardQueue<>(ROOM)),
        Named.of("MpscArrayQueue", () -> new MpscArrayQueue<>(ROOM)),
        Named.of("RingBlockingQueue", () -> new RingBlockingQueue<>(ROOM)),
        Named.of("TwoLockBlockingQueue", TwoLockBlockingQueue::new),
        Named.of("MichaelScottQueue", MichaelScottQueue::new),
        Named.of("SegmentQueue", SegmentQueue::new),
        Named.of("TreiberStack", TreiberStack::new),
        Named.of("QuickheapPriorityQueue", QuickheapPriorityQueue::new),
        Named.of("QuickheapBlockingQueue", QuickheapBlockingQueue::new),
        Named.of("SkipListPriorityQueue", SkipListPriorityQueue::new),
        Named.of("TransactionalQueue", () -> new TransactionalQueue<>(Stm.tl2())),
        Named.of("LazyListSet", LazyListSet::new),
        Named.of("LockFreeListSet", LockFreeListSet::new),
        Named.of("StripedHashSet", StripedHashSet::new),
        Named.of("SplitOrderedHashSet", SplitOrderedHashSet::new),
        Named.of("BTreeSet", BTreeSet::new),
        Named.of("LockFreeSkipListSet", LockFreeSkipListSet::new));
  }

  /** At this size, a quadratic removal would not end within the time that a test may hang. */
  @ParameterizedTest
  @MethodSource("collections")
  void removesInBulkFromALargeCollection(Supplier<Collection<Integer>> factory) {
    int size = 300_000;
    Collection<Integer> collection = factory.get();
    IntStream.range(0, size).forEach(index -> collection.add(size - 1 - index));
    assertThat(Background.call(() -> collection.removeIf(element -> element % 3 == 0)).get())
        .isTrue();
    assertThat(collection.size()).isEqualTo(size / 3 * 2);
    assertThat(Background.call(() -> collection.retainAll(Set.of(1, 2, 3))).get()).isTrue();
    assertThat(collection).containsExactlyInAnyOrder(1, 2);
  }

  @ParameterizedTest
  @MethodSource("collections")
  void aFilterMayChangeTheCollection(Supplier<Collection<Integer>> factory) {
    Collection<Integer> collection = factory.get();
    collection.addAll(List.of(1, 2, 3, 4, 5, 6));
    collection.removeIf(
        element -> {
          if (element == 4) {
            collection.removeAll(List.of(2, 6));
          }
          return element % 2 == 0;
        });
    assertThat(collection).containsExactlyInAnyOrder(1, 3, 5);
  }

  static Stream<Named<Supplier<Collection<Integer>>>> withLocksOfTheirOwn() {
    return collections().filter(named -> named.getName().matches("(Ring|Mpsc|Quickheap|Lazy).*"));
  }

  /** Each depth near the stack's end is tried, so that the overflow strikes at each nested call. */
  @ParameterizedTest
  @MethodSource("withLocksOfTheirOwn")
  void aStackOverflowLeavesNoLockHeld(Supplier<Collection<Integer>> factory) {
    Collection<Integer> collection = factory.get();
    int[] answers = {0};
    List<Runnable> calls =
        List.of(
            () -> collection.add(1),
            () -> answers[0] += collection.size(),
            () -> answers[0] += collection.contains(1) ? 1 : 0,
            () -> collection.remove(1),
            () -> collection.clear());
    for (Runnable call : calls) {
      call.run(); // A class whose initialiser overflows could never be used.
    }
    for (Runnable call : calls) {
      collection.add(1);
      Background.run(() -> overflowInto(call)).get();
      Background.run(() -> calls.forEach(Runnable::run)).get();
    }
    assertThat(collection).isEmpty();
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void overflowInto(Runnable call) {
    try {
      overflowInto(call);
    } catch (StackOverflowError e) {
      call.run();
    }
  }

  @Test
  void theFirstOfARangeAreFoundWithoutAWalk() {
    AtomicInteger comparisons = new AtomicInteger();
    Comparator<Integer> counting =
        (one, other) -> {
          comparisons.incrementAndGet();
          return Integer.compare(other, one);
        };
    for (NavigableSet<Integer> set :
        List.<NavigableSet<Integer>>of(
            new BTreeSet<>(counting), new LockFreeSkipListSet<>(counting))) {
      IntStream.range(0, 20_000).forEach(set::add);
      comparisons.set(0);
      assertThat(set.subSet(19_000, 0).stream().limit(2)).containsExactly(19_000, 18_999);
      assertThat(comparisons.get()).isLessThan(1000);
      Spliterator<Integer> rest = set.spliterator();
      assertThat(List.of(rest.trySplit().getComparator(), rest.getComparator()))
          .containsOnly(counting);
      assertThat(set.parallelStream().toList()).isEqualTo(List.copyOf(set));
    }
  }

  @Test
  void aSortedMapsCloneAndEntriesKeepItsOrder() {
    BTreeMap<Integer, Integer> map = new BTreeMap<>(Comparator.reverseOrder());
    map.putAll(Map.of(1, 1, 2, 2));
    NavigableMap<Integer, Integer> copy = map.clone();
    map.clear();
    assertThat(copy.keySet()).containsExactly(2, 1);
    assertThat(
            copy.entrySet()
                .spliterator()
                .getComparator()
                .compare(copy.firstEntry(), copy.lastEntry()))
        .isNegative();
  }

  @Test
  void anIteratorKeepsNothingThatLaterPassesThroughAQueue() throws Exception {
    for (Queue<Integer> queue :
        List.<Queue<Integer>>of(new MichaelScottQueue<>(), new SegmentQueue<>())) {
      queue.addAll(List.of(1, 2));
      Iterator<Integer> stale = queue.iterator();
      assertThat(stale.next()).isOne();
      passThrough(queue);
      Field head = queue.getClass().getDeclaredField("head");
      head.setAccessible(true);
      WeakReference<Object> passed = new WeakReference<>(head.get(queue));
      passThrough(queue);
      GcFinalization.awaitClear(passed);
      queue.add(3);
      assertThat(stale).toIterable().containsExactly(2, 0, 0, 3);
    }
  }

  private static void passThrough(Queue<Integer> queue) {
    for (int turn = 0; turn < 1000; turn++) {
      queue.add(0);
      queue.remove();
    }
  }
}
