package dev.heddle.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.Feature;
import dev.heddle.QueueContract;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class TreiberStackTest extends QueueContract {
  @Override
  protected <E> Queue<E> create() {
    return new TreiberStack<>();
  }

  // The suite takes a known order to mean that additions come last.
  @Override
  protected List<Feature<?>> features() {
    return List.of(CollectionFeature.GENERAL_PURPOSE);
  }

  @Override
  protected <E> List<E> offerOrder(List<E> elements) {
    List<E> reversed = new ArrayList<>(elements);
    Collections.reverse(reversed);
    return reversed;
  }

  @Test
  void popSkipsWhatWasRemoved() {
    TreiberStack<Integer> stack = new TreiberStack<>();
    List.of(1, 2, 3).forEach(stack::push);
    assertThat(stack.remove(3)).isTrue();
    assertThat(stack.pop()).isEqualTo(2);
  }
}
