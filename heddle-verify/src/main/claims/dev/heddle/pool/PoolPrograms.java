package dev.heddle.pool;

import static java.util.Objects.requireNonNull;

import dev.heddle.textbook.internal.Together;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the guarantees of this package are checked on. */
final class PoolPrograms {
  private PoolPrograms() {}

  /**
   * Lets two workers loose on a pool that has one submission and is shut down, and waits for its
   * end.
   */
  private static void runOnTwo(String[] kind, Runnable submission) throws InterruptedException {
    Crew crew = Crew.of(2, 0, kind[0].equals("stealing") ? StealingDeques::new : SharedQueues::new);
    crew.submit(submission);
    crew.shutDown(false);
    crew.start().awaitEnd(Long.MAX_VALUE);
  }

  /** A forked task runs once, whoever takes it, and the pool then ends. */
  static final class ForksAndJoins {
    private ForksAndJoins() {}

    public static void main(String[] arguments) throws InterruptedException {
      int[] runs = {0};
      runOnTwo(
          arguments,
          () -> {
            int seen = Task.of(() -> ++runs[0]).fork().join();
            runs[0] += seen;
          });
      assert runs[0] == 2;
    }
  }

  /** A submission is refused, handed back or run, and only one of these. */
  static final class ShutsDownBesideASubmission {
    private ShutsDownBesideASubmission() {}

    public static void main(String[] arguments) {
      AtomicInteger fates = new AtomicInteger();
      Pool pool =
          arguments[0].equals("stealing") ? new WorkStealingPool(1, 0) : new WorkSharingPool(1, 0);
      boolean stops = ThreadLocalRandom.current().nextBoolean();
      Together.run(
          () -> {
            if (stops) {
              fates.addAndGet(pool.shutdownNow().size());
            }
            pool.close();
          },
          () -> {
            try {
              pool.execute(fates::incrementAndGet);
            } catch (RejectedExecutionException e) {
              fates.incrementAndGet();
            }
          });
      assert fates.get() == 1;
    }
  }

  /** The task that forks blocks without helping, so a lost wake-up is a deadlock. */
  @SuppressWarnings("FutureReturnValueIgnored") // A join would help.
  static final class WakesForAFork {
    private WakesForAFork() {}

    public static void main(String[] arguments) throws InterruptedException {
      Semaphore done = new Semaphore(0);
      runOnTwo(
          arguments,
          () -> {
            Task.of(
                    () -> {
                      done.release();
                      return true;
                    })
                .fork();
            done.acquireUninterruptibly();
          });
    }
  }

  /** Two workers balance with each other, and each task is taken once. */
  static final class BalancesBothWays {
    private BalancesBothWays() {}

    public static void main(String[] arguments) {
      SharedQueues queues = new SharedQueues(2);
      AtomicInteger runs = new AtomicInteger();
      for (int task = 0; task < 4; task++) {
        queues.add(0, Task.of(runs::incrementAndGet));
      }
      Together.run(
          2,
          worker -> {
            Task<?> task = queues.take(worker);
            if (task != null) {
              task.run();
            }
          });
      for (Task<?> task = queues.take(1); task != null; task = queues.take(1)) {
        task.run();
      }
      assert runs.get() == 4 && !queues.hasTasks();
    }
  }

  /** A worker adds to its queue while another takes from it. */
  static final class AddsBesideABalance {
    private AddsBesideABalance() {}

    public static void main(String[] arguments) {
      SharedQueues queues = new SharedQueues(2);
      queues.add(0, Task.of(() -> 1));
      Together.run(() -> queues.add(0, Task.of(() -> 2)), () -> requireNonNull(queues.take(1)));
      requireNonNull(queues.take(0));
      assert !queues.hasTasks();
    }
  }

  /** A thief takes one task at a time, whichever of two deques it tries first. */
  static final class StealsFromEither {
    private StealsFromEither() {}

    public static void main(String[] arguments) {
      Backlog deques = new StealingDeques(3);
      deques.pileOf(1).push(Task.of(() -> 1));
      Together.run(
          () -> deques.pileOf(2).push(Task.of(() -> 2)), () -> requireNonNull(deques.steal(0)));
      requireNonNull(deques.steal(0));
      assert !deques.hasTasks();
    }
  }

  /** A thief gets the oldest element and the owner the newest, and one of them the third. */
  static final class SharesOutADeque {
    private SharesOutADeque() {}

    public static void main(String[] arguments) {
      AbpDeque<Integer> deque = new AbpDeque<>(3);
      List.of(1, 2, 3).forEach(deque::push);
      List<Integer> popped = new ArrayList<>();
      List<Integer> stolen = new ArrayList<>();
      Together.run(() -> takeTwice(deque::pop, popped), () -> takeTwice(deque::steal, stolen));
      assert (popped.equals(List.of(3, 2)) && stolen.equals(List.of(1)))
              || (popped.equals(List.of(3)) && stolen.equals(List.of(1, 2)))
          : "the elements were not shared out";
    }

    private static void takeTwice(Supplier<@Nullable Integer> end, List<Integer> taken) {
      for (int round = 0; round < 2; round++) {
        Integer element = end.get();
        if (element != null) {
          taken.add(element);
        }
      }
    }
  }

  /** A deque of two slots is full after two pushes, though a thief has taken both. */
  static final class Overflows {
    private Overflows() {}

    public static void main(String[] arguments) {
      AbpDeque<Integer> deque = new AbpDeque<>(2);
      for (int element = 0; element < 3; element++) {
        deque.push(element);
        deque.steal();
      }
    }
  }

  /** Handlers count without a lock, one of them for a completion from another thread. */
  static final class HandlesInTurn {
    private HandlesInTurn() {}

    public static void main(String[] arguments) {
      String fault = arguments.length == 0 ? "" : arguments[0];
      EventLoop loop = new EventLoop();
      CompletableFuture<Integer> input = new CompletableFuture<>();
      Semaphore handled = new Semaphore(0);
      int[] count = {0};
      loop.whenComplete(
          input,
          (result, failure) -> {
            count[0]++;
            handled.release();
          });
      loop.execute(
          () -> {
            int seen = count[0];
            switch (fault) {
              case "blocking" -> handled.acquireUninterruptibly();
              case "split" -> loop.execute(() -> count[0] = seen + 1);
              default -> count[0] = seen + 1;
            }
          });
      Together.run(loop::run, () -> input.complete(1));
      assert count[0] == 2;
    }
  }
}
