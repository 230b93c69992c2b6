package dev.heddle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.testing.GcFinalization;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import org.junit.jupiter.api.Test;

/** What every concurrent {@code Queue} must do. Its interleavings are the checker's to try. */
public abstract class QueueContract {
  protected abstract <E> Queue<E> create();

  protected abstract List<Feature<?>> features();

  /** Returns the order in which to offer elements so that they come out in the given order. */
  protected <E> List<E> offerOrder(List<E> elements) {
    return elements;
  }

  @Test
  void passesGuavasQueueSuite() {
    TestResult result = new TestResult();
    QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] elements) {
                Queue<String> queue = QueueContract.this.create();
                queue.addAll(offerOrder(Arrays.asList(elements)));
                return queue;
              }
            })
        .named(getClass().getSimpleName())
        .withFeatures(features())
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.SUPPORTS_ADD,
            CollectionFeature.ALLOWS_NULL_QUERIES)
        .createTestSuite()
        .run(result);
    assertThat(result.runCount()).isGreaterThan(100);
    assertThat(
            Stream.of(result.failures(), result.errors())
                .flatMap(each -> Collections.list(each).stream())
                .map(TestFailure::toString))
        .isEmpty();
  }

  @Test
  void elementsComeOutInOrder() {
    Queue<Integer> queue = create();
    queue.addAll(offerOrder(List.of(1, 2, 3)));
    assertThat(queue).containsExactly(1, 2, 3);
    assertThat(Arrays.asList(queue.peek(), queue.poll(), queue.poll(), queue.poll(), queue.poll()))
        .containsExactly(1, 1, 2, 3, null);
  }

  @Test
  void iteratorSurvivesChanges() {
    Queue<Integer> queue = create();
    queue.addAll(offerOrder(List.of(1, 2, 3, 4)));
    Iterator<Integer> each = queue.iterator();
    assertThat(each.next()).isEqualTo(1);
    queue.poll();
    queue.poll();
    queue.poll();
    assertThat(each).toIterable().containsExactly(2, 4);
  }

  @Test
  void removedElementCanBeCollected() {
    Queue<Object> queue = create();
    queue.addAll(offerOrder(List.of(new Object(), new Object())));
    WeakReference<Object> removed = new WeakReference<>(queue.poll());
    GcFinalization.awaitClear(removed);
    assertThat(queue).hasSize(1);
  }

  @Test
  void consumerGetsEachElementOnce() throws Exception {
    int count = 50_000;
    Queue<Integer> queue = create();
    CompletableFuture<?> producer =
        CompletableFuture.runAsync(
            () -> {
              for (int next = 0; next < count; ) {
                next += queue.offer(next) ? 1 : 0;
              }
            });
    BitSet seen = new BitSet();
    for (int taken = 0; taken < count; ) {
      Integer element = queue.poll();
      if (element != null) {
        seen.set(element);
        taken++;
      }
    }
    producer.get();
    assertThat(seen.cardinality()).isEqualTo(count);
    assertThat(queue).isEmpty();
  }
}
