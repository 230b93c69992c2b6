package dev.heddle.check.internal.isolated.fibers;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.Fibers;
import dev.heddle.check.internal.kernel.Unwind;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Fibers as pooled platform threads that pass a baton. The driving thread is the first fiber. */
final class ThreadFibers implements Fibers {
  // Ordering: only the holder of the baton touches the plain fields, and passing it is a volatile
  // write that the next holder reads.

  // Most waits are microseconds long, and cheaper to yield through. Yielding for longer takes the
  // core from the thread that has the baton.
  private static final int YIELDS_BEFORE_PARKING = 150;

  // Many more could take the last threads that the system allows, from other programs too.
  private static final int MOST_THREADS = 12_000;

  private final ThreadFactory threads;
  private final List<Runner> pool = new ArrayList<>();
  private final Runner home = new Runner();
  private volatile Runner baton = home;
  private volatile boolean closed;
  private @Nullable Work work;
  private boolean ended;

  private static final class Runner implements Fiber {
    @Nullable Thread thread;
    boolean busy;
    volatile boolean parked;
  }

  ThreadFibers(ThreadFactory threads) {
    this.threads = threads;
  }

  @Override
  public void drive(Work work) {
    this.work = work;
    home.thread = Thread.currentThread();
    ended = false;
    do {
      serve(home);
    } while (!ended);
    for (Runner runner : pool) {
      if (runner.busy) {
        pass(runner);
        await(home);
      }
    }
  }

  @Override
  public Fiber current() {
    return baton;
  }

  @Override
  public boolean switchTo(@Nullable Fiber target) {
    Runner self = baton;
    pass(target == null ? requireNonNull(idleRunner()) : (Runner) target);
    await(self);
    if (ended) {
      throw new Unwind();
    }
    return true;
  }

  @Override
  public boolean reserve() {
    return idleRunner() != null || addRunner();
  }

  @Override
  public Unwind end() {
    ended = true;
    return new Unwind();
  }

  @Override
  public void close() {
    closed = true;
    pool.forEach(runner -> LockSupport.unpark(runner.thread));
  }

  /** Does the work once, hands over, and waits until this runner is wanted again. */
  private void serve(Runner self) {
    Fiber next = null;
    self.busy = true;
    try {
      next = requireNonNull(work).run();
    } finally {
      self.busy = false;
      ended |= next == null;
      pass(next == null ? home : (Runner) next);
    }
    await(self);
  }

  private @Nullable Runner idleRunner() {
    if (!home.busy) {
      return home;
    }
    for (Runner runner : pool) {
      if (!runner.busy) {
        return runner;
      }
    }
    return null;
  }

  private boolean addRunner() {
    if (pool.size() == MOST_THREADS) {
      return false;
    }
    Runner runner = new Runner();
    Runnable life =
        () -> {
          await(runner);
          while (!closed) {
            serve(runner);
          }
        };
    runner.thread = threads.newThread(life);
    try {
      runner.thread.start();
    } catch (OutOfMemoryError refusedBySystem) {
      return false;
    }
    pool.add(runner);
    return true;
  }

  private void pass(Runner next) {
    baton = next;
    if (next.parked) {
      LockSupport.unpark(next.thread);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding is the point: see YIELDS_BEFORE_PARKING.
  private void await(Runner self) {
    for (int round = 0; baton != self && !closed; round++) {
      if (round < YIELDS_BEFORE_PARKING) {
        Thread.yield();
      } else {
        self.parked = true;
        if (baton != self) {
          LockSupport.park(this);
        }
        self.parked = false;
      }
    }
  }
}
