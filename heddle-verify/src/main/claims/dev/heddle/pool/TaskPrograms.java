package dev.heddle.pool;

import dev.heddle.textbook.internal.Together;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/** What the guarantees about a single task are checked on. */
final class TaskPrograms {
  private TaskPrograms() {}

  /** Two threads run a task, and one of them may cancel it first. All agree on its fate. */
  static final class EndsOnce {
    private EndsOnce() {}

    public static void main(String[] arguments) {
      AtomicInteger runs = new AtomicInteger();
      Task<Integer> task = Task.of(runs::incrementAndGet);
      boolean cancels = ThreadLocalRandom.current().nextBoolean();
      boolean[] cancelled = {false};
      Together.run(
          task::run,
          () -> {
            if (cancels) {
              cancelled[0] = task.cancel(false);
              assert task.isDone() : "a cancel left it unfinished";
            }
            task.run();
          });
      assert runs.get() <= 1 : "it ran twice";
      assert task.isCancelled() == cancelled[0] : "its fate changed";
      try {
        int result = task.join();
        assert result == 1 && !cancelled[0];
      } catch (CancellationException e) {
        assert cancelled[0];
      }
    }
  }

  /** Its end wakes both threads that wait for it. */
  static final class WakesEveryWaiter {
    private WakesEveryWaiter() {}

    public static void main(String[] arguments) {
      Task<Integer> task = Task.of(() -> 1);
      Together.Task waiter =
          () -> {
            int result = task.join();
            assert result == 1;
          };
      Together.run(task::run, waiter, waiter);
    }
  }

  /** Each way to wait gives the outcome, or else its own reason for having stopped. */
  static final class ReportsItsOutcome {
    private ReportsItsOutcome() {}

    public static void main(String[] arguments) {
      RuntimeException failure = new IllegalArgumentException();
      boolean fails = ThreadLocalRandom.current().nextBoolean();
      int way = ThreadLocalRandom.current().nextInt(4);
      Task<Integer> task =
          Task.of(
              () -> {
                if (fails) {
                  throw failure;
                }
                return 1;
              });
      Together.run(
          () -> {
            try {
              int result = await(task, way);
              assert result == 1 && !fails;
            } catch (IllegalArgumentException e) {
              assert fails && way == 0;
            } catch (ExecutionException e) {
              assert failure.equals(e.getCause());
            } catch (TimeoutException e) {
              assert way == 2;
            } catch (InterruptedException e) {
              assert way == 3;
            }
            Thread.interrupted(); // A wait that was not needed has left it set.
          },
          task::run);
      try {
        int result = await(task, way);
        assert result == 1 && !fails;
      } catch (IllegalArgumentException | ExecutionException e) {
        assert fails;
      } catch (TimeoutException | InterruptedException e) {
        throw new AssertionError("it gave up on a task that is done", e);
      }
    }

    private static int await(Task<Integer> task, int way)
        throws InterruptedException, ExecutionException, TimeoutException {
      if (way == 3) {
        Thread.currentThread().interrupt();
      }
      return switch (way) {
        case 0 -> task.join();
        case 2 -> task.get(0, TimeUnit.SECONDS);
        default -> task.get();
      };
    }
  }

  /** The only worker joins a task that was submitted after its own, while another arrives. */
  static final class JoinsASubmission {
    private JoinsASubmission() {}

    public static void main(String[] arguments) throws InterruptedException {
      int[] runs = {0};
      Task<Integer> later = Task.of(() -> ++runs[0]);
      Crew crew = Crew.of(1, 0, StealingDeques::new);
      crew.submit(later::join);
      crew.submit(later);
      crew.start().submit(() -> runs[0]++);
      crew.shutDown(false);
      crew.awaitEnd(Long.MAX_VALUE);
      assert runs[0] == 2;
    }
  }

  /** What a task forks after it has stopped its pool never runs. */
  @SuppressWarnings("FutureReturnValueIgnored") // A join would help.
  static final class StopsAFork {
    private StopsAFork() {}

    public static void main(String[] arguments) throws InterruptedException {
      Task<Integer> late = Task.of(() -> 1);
      Crew crew = Crew.of(1, 0, StealingDeques::new);
      crew.submit(
          () -> {
            crew.shutDown(true);
            late.fork();
          });
      crew.start().awaitEnd(Long.MAX_VALUE);
      assert late.isCancelled();
    }
  }

  /**
   * A worker's join ends with a task that another thread runs, and no wake-up is lost afterwards.
   */
  static final class JoinsAcrossThreads {
    private JoinsAcrossThreads() {}

    public static void main(String[] arguments) throws InterruptedException {
      Task<Integer> outside = Task.of(() -> 1);
      Crew crew = Crew.of(1, 0, StealingDeques::new);
      crew.submit(outside::join);
      crew.start();
      outside.run();
      Task<Integer> next = Task.of(() -> 2);
      crew.submit(next);
      next.join();
      crew.shutDown(false);
      crew.awaitEnd(Long.MAX_VALUE);
      assert crew.sleepers.get() == 0 : "the sleepers were miscounted";
    }
  }

  /** The only worker waits for the future of a later submission, while the pool is shut down. */
  static final class GetsASubmission {
    private GetsASubmission() {}

    public static void main(String[] arguments) throws Exception {
      Crew crew = Crew.of(1, 0, StealingDeques::new);
      Submission<Integer> inner = new Submission<>(crew, () -> 1);
      Submission<Integer> outer = new Submission<>(crew, () -> inner.get() + 1);
      crew.submit(outer);
      crew.submit(inner);
      crew.start().shutDown(false);
      int result = outer.get();
      assert result == 2;
      crew.awaitEnd(Long.MAX_VALUE);
    }
  }
}
