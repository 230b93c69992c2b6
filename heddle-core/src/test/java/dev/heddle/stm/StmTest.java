package dev.heddle.stm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.contract.Background;
import dev.heddle.contract.BlockingQueueContract;
import dev.heddle.contract.MapContract;
import dev.heddle.contract.SetContract;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class StmTest {
  private static final int TRANSFERS = 10_000_000;
  private static final int SLOWER_TRANSFERS = Integer.getInteger("heddle.transfers", 200_000);

  @Nested
  class OnTl2 extends StmContract {
    OnTl2() {
      super(Stm.tl2(), TRANSFERS);
    }

    @Test
    void aStreamOfShortTransactionsCannotStarveALongOne() {
      LongRef hot = stm.longRef(0);
      AtomicInteger attempts = new AtomicInteger();
      AtomicBoolean done = new AtomicBoolean();
      AtomicLong shortOnes = new AtomicLong();
      Thread rival =
          new Thread(
              () -> {
                while (!done.get()) {
                  stm.run(transaction -> hot.add(transaction, 1));
                  shortOnes.incrementAndGet();
                }
              });
      rival.start();
      stm.run(
          transaction -> {
            attempts.incrementAndGet();
            hot.add(transaction, 1);
            // Each attempt lasts until a short one has committed, or has been made to wait.
            for (long seen = shortOnes.get();
                shortOnes.get() < seen + 2 && rival.getState() != Thread.State.WAITING; ) {
              Thread.onSpinWait();
            }
          });
      done.set(true);
      assertThat(attempts.get()).isBetween(2, 17);
    }
  }

  @Nested
  class OnBackoff extends StmContract {
    OnBackoff() {
      super(Stm.dstm(new BackoffManager()), SLOWER_TRANSFERS);
    }
  }

  @Nested
  class OnKarma extends StmContract {
    OnKarma() {
      super(Stm.dstm(new KarmaManager()), SLOWER_TRANSFERS);
    }
  }

  @Nested
  class OnPriority extends StmContract {
    OnPriority() {
      super(Stm.dstm(new PriorityManager()), SLOWER_TRANSFERS);
    }
  }

  @Nested
  class OnGreedy extends StmContract {
    OnGreedy() {
      super(Stm.dstm(new GreedyManager()), SLOWER_TRANSFERS);
    }
  }

  @Nested
  class Queues extends BlockingQueueContract {
    @Override
    protected <E> BlockingQueue<E> create(int capacity) {
      return new TransactionalQueue<>(Stm.tl2(), capacity);
    }
  }

  @Nested
  class Sets extends SetContract {
    @Override
    protected <E extends Comparable<E>> Set<E> create() {
      return new TransactionalSkipListSet<>(Stm.tl2(), Comparator.<E>naturalOrder());
    }
  }

  @Nested
  class Maps extends MapContract {
    @Override
    protected <K, V> ConcurrentMap<K, V> create() {
      return new TransactionalMap<>(Stm.tl2());
    }
  }

  @Test
  void onlyOneOfTheThreadsThatWaitAtAQueueRetries() {
    Stm stm = Stm.tl2();
    BlockingQueue<Integer> queue = new TransactionalQueue<>(stm);
    List<Background<Integer>> takers =
        Stream.generate(() -> Background.call(queue::take).awaitParked()).limit(5).toList();
    assertThat(takers)
        .filteredOn(taker -> LockSupport.getBlocker(taker.thread()) == stm)
        .hasSize(1);
    queue.addAll(List.of(1, 2, 3, 4, 5));
    assertThat(takers.stream().map(Background::get)).containsExactlyInAnyOrder(1, 2, 3, 4, 5);
  }
}
