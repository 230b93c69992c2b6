package dev.heddle.queue;

import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.Feature;
import dev.heddle.QueueContract;
import java.util.List;
import java.util.Queue;

class MichaelScottQueueTest extends QueueContract {
  @Override
  protected <E> Queue<E> create() {
    return new MichaelScottQueue<>();
  }

  @Override
  protected List<Feature<?>> features() {
    return List.of(CollectionFeature.GENERAL_PURPOSE, CollectionFeature.KNOWN_ORDER);
  }
}
