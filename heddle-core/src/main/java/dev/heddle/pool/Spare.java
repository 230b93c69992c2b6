package dev.heddle.pool;

import dev.heddle.internal.Patience;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;

/** A thread that stands in for a worker which is blocked, perhaps on a task that it submitted. */
final class Spare extends Runner {
  // A wait such as CompletableFuture.join tells no pool but the JDK's own that it blocks. So once a
  // task has submitted another, one spare watches what the pool's threads are parked on. When it
  // takes a submission, it has another spare watch in its place.
  private static final long NANOS_BETWEEN_LOOKS = 1_000_000;

  /** It stays for a while, or each submission would start a thread. */
  private static final int LOOKS_IN_VAIN = 64;

  private final Crew crew;

  /** What its tasks have forked. No other thread takes these. */
  private final Deque<Task<?>> forked = new ArrayDeque<>();

  Spare(Crew crew) {
    this.crew = crew;
  }

  /**
   * Tells whether a thread is parked for a result that some task may yet produce. As in {@code
   * ForkJoinPool}, a sleep or a wait for a lock does not count.
   */
  static boolean isAwaitingWork(Thread thread) {
    Object blocker = LockSupport.getBlocker(thread);
    return blocker instanceof Future
        || blocker instanceof ForkJoinPool.ManagedBlocker
        || blocker instanceof Condition;
  }

  @Override
  public void run() {
    int looks = 0;
    while (true) {
      Runnable task = crew.takeIfShortHanded();
      if (task != null) {
        if (!standIn(task)) {
          return;
        }
        looks = 0;
      } else if ((looks == LOOKS_IN_VAIN || crew.isShutDown()) && crew.endWatch()) {
        return;
      } else {
        looks = Math.min(looks + 1, LOOKS_IN_VAIN);
        Thread.interrupted(); // A task may have left one, which would end each sleep at once.
        LockSupport.parkNanos(crew, NANOS_BETWEEN_LOOKS);
      }
    }
  }

  /** Runs a submission and all that it forks, and tells whether this spare is to watch again. */
  private boolean standIn(Runnable task) {
    // If no thread can be made, that is reported and the submission still runs.
    crew.runAfresh(crew::watch, false);
    crew.runAfresh(task, false);
    while (!forked.isEmpty()) {
      crew.runAfresh(forked.removeLast(), true);
    }
    return crew.resumeWatch();
  }

  @Override
  void fork(Task<?> task) {
    forked.addLast(task);
  }

  @Override
  void await(Task<?> task, Patience patience) {
    while (!task.isDone() && !patience.isSpent()) {
      if (!forked.isEmpty()) {
        crew.perform(forked.removeLast());
      } else if (crew.withdraw(task)) {
        crew.perform(task);
      } else {
        task.sleepUntilDone(patience);
      }
    }
  }

  @Override
  boolean serves(Crew other) {
    return other == crew;
  }
}
