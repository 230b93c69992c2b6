package dev.heddle.priority;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.testing.features.Feature;
import dev.heddle.contract.Background;
import dev.heddle.contract.QueueContract;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuickheapBlockingQueueTest extends QueueContract {
  @Override
  protected <E> BlockingQueue<E> create() {
    return new QuickheapBlockingQueue<>();
  }

  @Override
  protected List<Feature<?>> features() {
    return List.of();
  }

  @Test
  void eachOfferEndsOneWait() throws InterruptedException {
    BlockingQueue<Integer> queue = create();
    assertThat(queue.poll(1, MILLISECONDS)).isNull();
    List<Background<Integer>> takers =
        Stream.generate(() -> Background.call(queue::take).awaitParked()).limit(4).toList();
    takers.get(0).interrupt().assertThrows(InterruptedException.class);
    queue.addAll(List.of(1, 2, 3));
    assertThat(takers.stream().skip(1).map(Background::get)).containsExactlyInAnyOrder(1, 2, 3);
  }

  @Test
  void drainsInTheOrderOfItsSource() {
    Set<Integer> source = new TreeSet<>(Comparator.reverseOrder());
    source.addAll(List.of(1, 2, 3));
    BlockingQueue<Integer> queue = new QuickheapBlockingQueue<>(source);
    Queue<Integer> sink = new LinkedBlockingQueue<>(2);
    assertThatThrownBy(() -> queue.drainTo(sink)).isInstanceOf(IllegalStateException.class);
    assertThat(sink).containsExactly(3, 2);
    assertThat(queue).containsExactly(1);
  }
}
