package dev.heddle.pool;

import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread of a pool. */
final class Worker extends Runner {
  // Ordering: a worker counts itself among the sleepers and then looks for tasks, and whoever adds
  // one then reads that count. All four are volatile, so one of the two sees the other.
  private static final VarHandle REST = Handles.field(MethodHandles.lookup(), "rest", Rest.class);

  /** Why a worker is asleep. One in a join takes only forked tasks. */
  enum Rest {
    AWAKE,
    IDLE,
    JOINING
  }

  final Thread thread;
  private final Crew crew;
  private final int index;
  private final Pile<Task<?>> pile;
  private volatile Rest rest = Rest.AWAKE;

  Worker(Crew crew, int index) {
    this.crew = crew;
    this.index = index;
    pile = crew.backlog.pileOf(index);
    thread = crew.threadFor(this, "heddle-pool-worker-" + index);
  }

  @Override
  public void run() {
    try {
      do {
        for (int round = 0; round <= crew.spins; round = runNext() ? 0 : crew.pause(round)) {}
      } while (crew.restUnlessFinished(this));
    } finally {
      crew.leave();
    }
  }

  @Override
  void fork(Task<?> task) {
    pile.push(task);
    crew.wakeForFork();
  }

  @Override
  void await(Task<?> task, Patience patience) {
    for (int round = 0; !task.isDone() && !patience.isSpent(); ) {
      Task<?> next = take();
      if (next != null) {
        crew.perform(next);
        round = 0;
      } else if (round < crew.spins) {
        round = crew.pause(round);
      } else {
        sleepInJoin(task, patience);
      }
    }
  }

  @Override
  boolean serves(Crew other) {
    return other == crew;
  }

  private void sleepInJoin(Task<?> task, Patience patience) {
    if (crew.withdraw(task)) {
      crew.perform(task);
    }
    task.whileWaiting(
        () -> sleep(Rest.JOINING, () -> task.isDone() || crew.backlog.hasTasks(), patience));
  }

  /** Parks until it is woken or has a reason to go on. It keeps any interrupt. */
  void sleep(Rest reason, BooleanSupplier isNeeded, Patience patience) {
    rest = reason;
    crew.sleepers.getAndAdd(1);
    boolean interrupted = false;
    while (rest == reason && !isNeeded.getAsBoolean() && !patience.isSpent()) {
      interrupted |= patience.park(crew);
    }
    claim(reason);
    if (interrupted) {
      thread.interrupt();
    }
  }

  /** Wakes it if it sleeps for this reason, and tells whether it did. */
  boolean wake(Rest reason) {
    boolean claimed = claim(reason);
    if (claimed) {
      LockSupport.unpark(thread);
    }
    return claimed;
  }

  private boolean claim(Rest reason) {
    boolean claimed = rest == reason && REST.compareAndSet(this, reason, Rest.AWAKE);
    if (claimed) {
      crew.sleepers.getAndAdd(-1);
    }
    return claimed;
  }

  private boolean runNext() {
    Task<?> forked = take();
    Runnable next = forked != null ? forked : crew.takeSubmission();
    if (next == null) {
      return false;
    }
    crew.runAfresh(next, forked != null);
    return true;
  }

  private @Nullable Task<?> take() {
    Task<?> own = pile.pop();
    return own != null ? own : crew.backlog.steal(index);
  }
}
