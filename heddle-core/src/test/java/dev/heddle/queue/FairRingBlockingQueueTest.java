package dev.heddle.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.contract.Background;
import dev.heddle.contract.BlockingQueueContract;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;

class FairRingBlockingQueueTest extends BlockingQueueContract {
  @Override
  protected <E> BlockingQueue<E> create(int capacity) {
    return new RingBlockingQueue<>(capacity, true);
  }

  @Test
  void waitersAreServedInOrder() throws InterruptedException {
    BlockingQueue<Integer> queue = new RingBlockingQueue<>(1, true, List.of(0));
    for (int element = 1; element < 5; element++) {
      int own = element;
      Background.run(() -> queue.put(own)).awaitParked();
    }
    for (int element = 0; element < 5; element++) {
      assertThat(queue.take()).isEqualTo(element);
    }
  }

  @Test
  void theFirstElementsMustFit() {
    assertThatThrownBy(() -> new RingBlockingQueue<>(1, false, List.of(1, 2)))
        .hasMessage("capacity must be at least 2, was 1");
  }
}
