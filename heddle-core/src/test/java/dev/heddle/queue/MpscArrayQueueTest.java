package dev.heddle.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.contract.Background;
import dev.heddle.contract.QueueContract;
import dev.heddle.internal.Waiting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class MpscArrayQueueTest extends QueueContract {
  @Override
  protected <E> Queue<E> create() {
    return new MpscArrayQueue<>(1000);
  }

  @Test
  void batchesStopAtTheCapacityAndAtTheLimit() {
    MpscArrayQueue<Integer> queue = new MpscArrayQueue<>(3);
    List<Integer> taken = new ArrayList<>();
    assertThatThrownBy(() -> queue.fill(Arrays.asList(1, null)))
        .isInstanceOf(NullPointerException.class);
    assertThat(queue.fill(List.of(1, 2, 3, 4))).isEqualTo(3);
    assertThat(queue.offer(5)).isFalse();
    assertThat(queue.drain(taken::add, 2)).isEqualTo(2);
    assertThat(queue.fill(List.of(6, 7, 8))).isEqualTo(2);
    assertThat(queue.drain(taken::add)).isEqualTo(3);
    assertThat(taken).containsExactly(1, 2, 3, 6, 7);
  }

  @Test
  void eachProducersElementsArriveInOrder() {
    int each = 2000;
    MpscArrayQueue<Integer> queue = new MpscArrayQueue<>(50);
    int[] expected = {0, each, 2 * each};
    Background.together(
        4,
        thread -> {
          for (int done = 0, round = 0; done < (thread == 3 ? 3 * each : each); ) {
            int next = thread * each + done;
            int count =
                thread == 3
                    ? queue.drain(
                        element -> assertThat(element).isEqualTo(expected[element / each]++))
                    : queue.fill(done % 7 == 0 ? List.of(next, next + 1) : List.of(next));
            done += count;
            round = count == 0 ? Waiting.pause(round) : 0;
          }
        });
    assertThat(expected).containsExactly(each, 2 * each, 3 * each);
  }
}
