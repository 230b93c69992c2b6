package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.isolated.runtime.ThreadPeer;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool.ForkJoinWorkerThreadFactory;
import java.util.concurrent.ForkJoinPool.ManagedBlocker;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@code ForkJoinPool}: each task gets a thread, and as many run at once as the
 * parallelism allows. The common pool has no limit, as its size depends on the machine; see
 * CommonPool in the kernel. A task that uses a {@code ThreadLocal}, and so could tell, or a method
 * that this lacks brings in the real one.
 */
public class StandInForkJoinPool extends AbstractExecutorService {
  public static final ForkJoinWorkerThreadFactory defaultForkJoinWorkerThreadFactory =
      pool -> {
        Sync.giveUp(Shortcut.MODELLED_POOLS);
        return null;
      };

  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();
  private static final Transition ENTER =
      Transition.of("").whenSet(-1).otherwise("", "for a free worker of");
  private static final Transition LEAVE = Transition.of("");
  private static final StandInForkJoinPool COMMON = new StandInForkJoinPool();

  private final int parallelism;
  private final Cell freeWorkers;

  private volatile boolean shutDown;

  /** The thread of one task. */
  static final class Worker extends StandInThread implements ThreadPeer.OfOneTask {
    final StandInForkJoinPool pool;
    final Runnable job;
    final BooleanSupplier isWanted;

    Worker(StandInForkJoinPool pool, Runnable job, BooleanSupplier isWanted) {
      super(0, null, null, "ForkJoinPool-worker", false, false);
      this.isWanted = isWanted;
      this.pool = pool;
      this.job = job;
      setDaemon(true);
    }

    @Override
    public void run() {
      if (!isWanted.getAsBoolean()) {
        return;
      }
      pool.enter();
      try {
        job.run();
      } finally {
        pool.leave();
      }
    }
  }

  public StandInForkJoinPool() {
    this(PROCESSORS);
  }

  public StandInForkJoinPool(int parallelism) {
    if (parallelism <= 0
        || parallelism > Short.MAX_VALUE
        || getClass() != StandInForkJoinPool.class) {
      Sync.giveUp(Shortcut.MODELLED_POOLS);
    }
    this.parallelism = parallelism;
    freeWorkers = Sync.newCell(this, parallelism, Shortcut.MODELLED_POOLS);
  }

  public StandInForkJoinPool(
      int parallelism,
      ForkJoinWorkerThreadFactory factory,
      Thread.@Nullable UncaughtExceptionHandler handler,
      boolean asyncMode) {
    this(parallelism);
    if (factory != defaultForkJoinWorkerThreadFactory || handler != null) {
      Sync.giveUp(Shortcut.MODELLED_POOLS);
    }
  }

  public static StandInForkJoinPool commonPool() {
    return COMMON;
  }

  static StandInForkJoinPool asyncCommonPool() {
    return COMMON;
  }

  public static int getCommonPoolParallelism() {
    return PROCESSORS;
  }

  /** Lets another task run while this one blocks, as the real pool does with a spare thread. */
  public static void managedBlock(ManagedBlocker blocker) throws InterruptedException {
    StandInForkJoinPool pool = current();
    pool.leave();
    try {
      while (!blocker.isReleasable() && !blocker.block()) {}
    } finally {
      pool.enter();
    }
  }

  static void helpAsyncBlocker(java.util.concurrent.Executor executor, ManagedBlocker blocker) {}

  /** Returns the pool that the current thread works for, or else the common one. */
  static StandInForkJoinPool current() {
    return Sync.currentPeer() instanceof Worker worker ? worker.pool : COMMON;
  }

  public int getParallelism() {
    return parallelism;
  }

  public <T> @Nullable T invoke(StandInForkJoinTask<T> task) {
    return submit(task).join();
  }

  public void execute(StandInForkJoinTask<?> task) {
    requireOpen();
    task.spawnIn(this);
  }

  @Override
  public void execute(Runnable job) {
    requireOpen();
    new Worker(this, requireNonNull(job), () -> true).start();
  }

  public <T> StandInForkJoinTask<T> submit(StandInForkJoinTask<T> task) {
    execute(task);
    return task;
  }

  @Override
  public <T> StandInForkJoinTask<T> submit(Callable<T> task) {
    return submit(StandInForkJoinTask.adapt(task));
  }

  @Override
  public <T> StandInForkJoinTask<T> submit(Runnable task, T result) {
    return submit(StandInForkJoinTask.adapt(task, result));
  }

  @Override
  public StandInForkJoinTask<?> submit(Runnable task) {
    StandInForkJoinTask<?> job =
        task instanceof StandInForkJoinTask<?> itself ? itself : StandInForkJoinTask.adapt(task);
    return submit(job);
  }

  @Override
  public void shutdown() {
    shutDown = this != COMMON;
  }

  @Override
  public List<Runnable> shutdownNow() {
    shutdown();
    if (this != COMMON && !awaitWorkers()) {
      Sync.giveUp(Shortcut.MODELLED_POOLS);
    }
    return List.of();
  }

  @Override
  public boolean isShutdown() {
    return shutDown;
  }

  @Override
  public boolean isTerminated() {
    return shutDown && awaitWorkers();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    if (!shutDown && this != COMMON) {
      Sync.giveUp(Shortcut.MODELLED_POOLS);
    }
    return awaitWorkers(unit.toNanos(timeout)) && shutDown;
  }

  public void close() throws InterruptedException {
    shutdown();
    if (this != COMMON) {
      awaitWorkers(Sync.FOR_EVER);
    }
  }

  @Override
  protected <T> RunnableFuture<T> newTaskFor(Callable<T> task) {
    return new StandInForkJoinTask.Adapted<>(task);
  }

  private void requireOpen() {
    if (shutDown && current() != this) {
      throw new RejectedExecutionException();
    }
  }

  void enter() {
    if (this == COMMON) {
      noteWorking(true);
    } else {
      Sync.await(freeWorkers, ENTER, -1, Sync.FOR_EVER);
    }
  }

  private static void noteWorking(boolean isWorking) {
    if (Sync.currentPeer() instanceof Worker) {
      Sync.setWorkingForCommonPool(isWorking);
    }
  }

  void leave() {
    if (this == COMMON) {
      noteWorking(false);
    } else {
      Sync.attempt(freeWorkers, LEAVE, 1);
    }
  }

  private boolean awaitWorkers() {
    try {
      return awaitWorkers(0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private boolean awaitWorkers(long nanos) throws InterruptedException {
    int joined = 0;
    for (List<ThreadPeer> all = Sync.startedThreads();
        joined < all.size();
        all = Sync.startedThreads()) {
      for (; joined < all.size(); joined++) {
        if (all.get(joined) instanceof Worker worker
            && worker.pool == this
            && !Sync.join(worker.controlled(), nanos)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return Sync.realText(Shortcut.MODELLED_POOLS);
  }
}
