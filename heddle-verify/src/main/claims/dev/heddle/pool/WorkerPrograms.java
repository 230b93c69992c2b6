package dev.heddle.pool;

import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The programs that check when a worker sleeps, wakes and is interrupted. */
final class WorkerPrograms {
  private WorkerPrograms() {}

  /** The backlog of one worker that forks nothing, and may look for tasks only so often. */
  private static final class Rationed implements Backlog, Pile<Task<?>> {
    private int looksLeft;

    Rationed(int looks) {
      looksLeft = looks;
    }

    @Override
    public Pile<Task<?>> pileOf(int worker) {
      return this;
    }

    @Override
    public void push(Task<?> task) {
      throw new UnsupportedOperationException();
    }

    @Override
    public @Nullable Task<?> pop() {
      looksLeft--;
      assert looksLeft >= 0 : "the worker looked for tasks without a reason";
      return null;
    }

    @Override
    public boolean hasTasks() {
      return false;
    }
  }

  /**
   * A worker that joins a task from outside its pool leaves it alone, and sleeps. It looks for
   * tasks once before the join, once in it, and once after it.
   */
  static final class SleepsInAJoin {
    private SleepsInAJoin() {}

    public static void main(String[] arguments) throws InterruptedException {
      Task<Thread> outside = Task.of(Thread::currentThread);
      Crew crew = Crew.of(1, 0, workers -> new Rationed(3));
      crew.submit(outside::join);
      crew.shutDown(false);
      crew.start();
      outside.run();
      crew.awaitEnd(Long.MAX_VALUE);
      assert outside.join().equals(Thread.currentThread()) : "the worker ran what was not its own";
    }
  }

  /** The task that forks blocks without helping, and the only other worker is joining it. */
  @SuppressWarnings("FutureReturnValueIgnored") // A join would help.
  static final class WakesAJoiner {
    private WakesAJoiner() {}

    public static void main(String[] arguments) throws InterruptedException {
      Semaphore begun = new Semaphore(0);
      Semaphore done = new Semaphore(0);
      Task<Boolean> blocker =
          Task.of(
              () -> {
                begun.acquireUninterruptibly();
                Task.of(
                        () -> {
                          done.release();
                          return true;
                        })
                    .fork();
                done.acquireUninterruptibly();
                return true;
              });
      Crew crew = Crew.of(2, 0, StealingDeques::new);
      crew.submit(blocker);
      crew.submit(
          () -> {
            begun.release();
            blocker.join();
          });
      crew.shutDown(false);
      crew.start().awaitEnd(Long.MAX_VALUE);
    }
  }

  /** A task gets the interrupt of a stop, but not one that the task before it left. */
  static final class InterruptsOnlyForAStop {
    private InterruptsOnlyForAStop() {}

    public static void main(String[] arguments) throws InterruptedException {
      boolean stops = ThreadLocalRandom.current().nextBoolean();
      Semaphore permits = new Semaphore(stops ? 0 : 1);
      boolean[] interrupted = {false};
      Crew crew = Crew.of(1, 0, StealingDeques::new);
      crew.submit(() -> Thread.currentThread().interrupt());
      crew.submit(
          () -> {
            try {
              permits.acquire();
            } catch (InterruptedException e) {
              interrupted[0] = true;
            }
          });
      boolean ran = crew.start().shutDown(stops).isEmpty();
      crew.awaitEnd(Long.MAX_VALUE);
      assert interrupted[0] == (stops && ran);
    }
  }
}
