package dev.heddle.pool;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An {@code ExecutorService} with a fixed number of workers, on which {@link Task}s can fork and
 * join. Submissions begin in order, once a worker has no forked task to run. Idle workers park.
 * They keep the JVM alive until the pool is shut down.
 *
 * <p>What a {@code Runnable} throws goes to the worker's uncaught exception handler, and the worker
 * goes on.
 *
 * <p>A task may submit another and wait for it. An untimed {@code get} runs that one if it has not
 * begun. For other waits on a future or a condition, such as {@code CompletableFuture.join}, a
 * spare thread stands in within about a millisecond, and runs the newest submission. That happens
 * only once a task has submitted to its own pool.
 */
public abstract sealed class Pool extends AbstractExecutorService implements AutoCloseable
    permits WorkStealingPool, WorkSharingPool {
  private final Crew crew;

  Pool(Crew crew) {
    this.crew = crew;
  }

  /** Returns the number of workers. */
  public final int parallelism() {
    return crew.size();
  }

  /** Runs a task in the pool, and returns its result or throws what it threw. */
  public final <V extends @Nullable Object> V invoke(Task<V> task) {
    if (crew.hasCaller()) {
      task.run();
    } else {
      task.isInvoked = true;
      execute(task);
    }
    return task.join();
  }

  @Override
  public final void execute(Runnable task) {
    crew.submit(requireNonNull(task, "task"));
    // A join runs a task that has not begun, so it needs no spare.
    if (!(task instanceof Task) && crew.hasCaller()) {
      crew.watch();
    }
  }

  @Override
  protected final <T extends @Nullable Object> RunnableFuture<T> newTaskFor(Callable<T> task) {
    return new Submission<>(crew, task);
  }

  @Override
  protected final <T extends @Nullable Object> RunnableFuture<T> newTaskFor(
      Runnable task, T result) {
    return new Submission<>(crew, Executors.callable(task, result));
  }

  /** Tasks that were submitted before still run, and may still fork. */
  @Override
  public final void shutdown() {
    crew.shutDown(false);
  }

  /**
   * Also interrupts the workers, and cancels each forked task that has not begun. The caller may
   * run the submissions that it returns. But one that a thread waits for is cancelled, as is a
   * future from {@code submit} whose {@code get} is called before it has begun.
   */
  @Override
  public final List<Runnable> shutdownNow() {
    List<Runnable> unbegun = crew.shutDown(true);
    for (Runnable task : unbegun) {
      if (task instanceof Future<?> future && isAwaited(future)) {
        future.cancel(false);
      }
    }
    return unbegun;
  }

  private static boolean isAwaited(Future<?> future) {
    if (future instanceof Task<?> task) {
      return task.isAwaited();
    }
    // A completion service, as in invokeAny, submits a wrapper whose end is all that it waits for.
    return future instanceof Submission<?> submission
        ? submission.isAwaited()
        : future.getClass().getEnclosingClass() == ExecutorCompletionService.class;
  }

  @Override
  public final boolean isShutdown() {
    return crew.isShutDown();
  }

  @Override
  public final boolean isTerminated() {
    return crew.hasEnded();
  }

  @Override
  public final boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return crew.awaitEnd(unit.toNanos(timeout));
  }

  /**
   * Shuts down and waits for the end. An interrupt makes that {@link #shutdownNow}, and is kept.
   */
  @Override
  public final void close() {
    shutdown();
    boolean interrupted = false;
    while (!isTerminated()) {
      try {
        crew.awaitEnd(Long.MAX_VALUE);
      } catch (InterruptedException e) {
        interrupted = true;
        shutdownNow();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
