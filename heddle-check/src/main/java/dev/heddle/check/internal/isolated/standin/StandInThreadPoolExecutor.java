package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Payloads;
import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the fixed and cached pools that {@code Executors} makes, with one step for each
 * hand-over where the JDK's takes dozens. Any other configuration, a subclass, or a method that it
 * lacks brings in the real one.
 */
public class StandInThreadPoolExecutor extends AbstractExecutorService {
  // The state has three counts. A ticket lets a worker take a task or, if none is left, tells it to
  // end. Shutting down adds a ticket for each worker, so the pool has ended when all are taken.
  private static final long TICKET = 1;
  private static final long TICKETS = (1L << 24) - 1;
  private static final long IDLE_WORKER = 1L << 24;
  private static final long IDLE_WORKERS = 0x1_ffffL << 24;
  private static final long WORKER = 1L << 41;
  private static final long WORKERS = 0x1_ffffL << 41;
  private static final long SHUT_DOWN = 1L << 58;
  private static final long DISMISSED = 1L << 59;
  private static final long TOUCH = 1L << 60;

  private static final Transition CHANGE = Transition.of("");
  private static final Transition ENQUEUE = Transition.of("give a task to").whenClear(SHUT_DOWN);
  private static final Transition USE_IDLE_WORKER =
      CHANGE.when(SHUT_DOWN | IDLE_WORKERS, 1, IDLE_WORKERS);
  private static final Transition TAKE =
      Transition.of("turn to").whenSet(TICKETS).otherwise("", "for a task or the shutdown of");
  private static final Transition CLOSE = Transition.of("shut down").whenClear(SHUT_DOWN);
  private static final Transition ENDED =
      Transition.of("see the end of")
          .when(DISMISSED | TICKETS, DISMISSED, DISMISSED)
          .otherwise("", "for the end of");

  private final Cell state = Sync.newCell(this, 0, Shortcut.MODELLED_POOLS);
  private final Payloads<Runnable> tasks = new Payloads<>();
  private final AtomicReference<List<Thread>> threads = new AtomicReference<>(List.of());
  private final boolean cached;
  private final long keepAlive;
  private final Transition hire;
  private final ThreadFactory factory;
  private volatile boolean stopped;

  {
    Sync.hideRetries(Shortcut.MODELLED_POOLS);
  }

  /** Takes the place of a task whose ticket is still out. */
  private static final class Dropped implements Runnable {
    @Override
    public void run() {}
  }

  public StandInThreadPoolExecutor(
      int core, int most, long keepAlive, TimeUnit unit, BlockingQueue<Runnable> queue) {
    this(core, most, keepAlive, unit, queue, Executors.defaultThreadFactory());
  }

  public StandInThreadPoolExecutor(
      int core,
      int most,
      long keepAlive,
      TimeUnit unit,
      BlockingQueue<Runnable> queue,
      ThreadFactory factory) {
    cached =
        core == 0
            && most == Integer.MAX_VALUE
            && keepAlive > 0
            && queue.getClass() == SynchronousQueue.class;
    boolean fixed =
        core > 0
            && core == most
            && keepAlive >= 0
            && queue.getClass() == LinkedBlockingQueue.class
            && queue.remainingCapacity() == Integer.MAX_VALUE;
    if (getClass() != StandInThreadPoolExecutor.class || !(cached || fixed)) {
      Sync.giveUp(Shortcut.MODELLED_POOLS);
    }
    this.keepAlive = unit.toNanos(keepAlive);
    this.factory = requireNonNull(factory);
    hire = CHANGE.when(SHUT_DOWN | WORKERS, 0, Math.min(most - 1L, WORKERS / WORKER) * WORKER);
  }

  @Override
  public void execute(Runnable task) {
    requireNonNull(task);
    if (cached && succeeds(USE_IDLE_WORKER, TICKET - IDLE_WORKER)) {
      tasks.add(task);
    } else if (succeeds(hire, WORKER)) {
      startWorker(task);
    } else if (succeeds(ENQUEUE, TICKET)) {
      tasks.add(task);
    } else {
      throw new RejectedExecutionException(
          "Task "
              + task.getClass().getName()
              + " rejected from "
              + getClass().getName()
              + "[Shutting down]");
    }
  }

  @Override
  public void shutdown() {
    long before = Sync.attempt(state, CLOSE, SHUT_DOWN);
    if (CLOSE.allows(before)) {
      Sync.attempt(state, CHANGE, DISMISSED + (before & WORKERS) / WORKER);
    }
  }

  @Override
  public List<Runnable> shutdownNow() {
    stopped = true;
    Sync.attempt(state, CHANGE, TOUCH);
    List<Runnable> dropped = new ArrayList<>();
    for (int left = tasks.size(); left > 0; left--) {
      Runnable task = requireNonNull(tasks.poll());
      if (!(task instanceof Dropped)) {
        dropped.add(task);
      }
      tasks.add(new Dropped());
    }
    shutdown();
    for (Thread thread : requireNonNull(threads.get())) {
      thread.interrupt();
    }
    return dropped;
  }

  @Override
  public boolean isShutdown() {
    return (Sync.attempt(state, CHANGE, 0) & SHUT_DOWN) != 0;
  }

  @Override
  public boolean isTerminated() {
    return succeeds(ENDED, 0);
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return Sync.awaitUnlessPassable(state, ENDED, unit.toNanos(timeout));
  }

  private boolean succeeds(Transition transition, long operand) {
    return transition.allows(Sync.attempt(state, transition, operand));
  }

  private void startWorker(@Nullable Runnable firstTask) {
    Thread thread = factory.newThread(() -> work(firstTask));
    if (thread == null) {
      Sync.giveUp(Shortcut.MODELLED_POOLS);
    } else {
      threads.updateAndGet(
          old -> Stream.concat(requireNonNull(old).stream(), Stream.of(thread)).toList());
      thread.start();
    }
  }

  private void work(@Nullable Runnable firstTask) {
    boolean abrupt = true;
    try {
      for (Runnable task = firstTask != null ? firstTask : nextTask();
          task != null;
          task = nextTask()) {
        Thread.interrupted();
        if (stopped) {
          Thread.currentThread().interrupt();
        }
        task.run();
      }
      abrupt = false;
    } finally {
      if (abrupt) {
        startWorker(null);
      }
    }
  }

  private @Nullable Runnable nextTask() {
    if (cached) {
      Sync.attempt(state, CHANGE, IDLE_WORKER);
      // An early timeout would look like a worker that was slow to become idle.
      if (Sync.awaitPatiently(state, TAKE, -TICKET, keepAlive)) {
        return tasks.poll();
      } else if (succeeds(USE_IDLE_WORKER, -IDLE_WORKER - WORKER)) {
        return null;
      }
    }
    Sync.await(state, TAKE, -TICKET, Sync.FOR_EVER);
    return tasks.poll();
  }

  @Override
  public String toString() {
    return Sync.realText(Shortcut.MODELLED_POOLS);
  }
}
