package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountedCompleter;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@code ForkJoinTask}, beside {@link StandInForkJoinPool}. A forked task runs in its
 * own thread or in the one that joins it, whichever claims it first.
 */
public abstract class StandInForkJoinTask<V> implements Future<V>, Serializable {
  private static final long serialVersionUID = 1L;

  private static final long DONE = 1;
  private static final long CANCELLED = 2;
  private static final long THREW = 4;

  private static final Transition LOOK = Transition.of("");
  private static final Transition FINISH = Transition.of("finish").whenClear(DONE);
  private static final Transition JOIN =
      Transition.of("join").whenSet(DONE).otherwise("", "to join");

  private final transient Cell status = Sync.newCell(this, 0, Shortcut.MODELLED_POOLS);
  private final AtomicBoolean queued = new AtomicBoolean();
  private final AtomicInteger tag = new AtomicInteger();
  private transient volatile @Nullable StandInForkJoinPool pool;
  private volatile @Nullable Throwable failure;

  static final class Adapted<T> extends StandInForkJoinTask<T> implements RunnableFuture<T> {
    private static final long serialVersionUID = 1L;

    private final transient Callable<? extends T> body;
    private transient @Nullable T result;

    Adapted(Callable<? extends T> body) {
      this.body = requireNonNull(body);
    }

    @Override
    public @Nullable T getRawResult() {
      return result;
    }

    @Override
    protected void setRawResult(@Nullable T value) {
      result = value;
    }

    @Override
    protected boolean exec() throws Exception {
      try {
        result = body.call();
      } catch (RuntimeException e) {
        throw e;
      } catch (Exception e) {
        Sync.doWithout(Shortcut.MODELLED_POOLS); // Whether it is wrapped depends on the release.
        throw e;
      }
      return true;
    }

    @Override
    public void run() {
      quietlyInvoke();
    }
  }

  public StandInForkJoinTask() {
    if ((Object) this instanceof CountedCompleter<?>) {
      Sync.giveUp(Shortcut.MODELLED_POOLS);
    }
  }

  public abstract @Nullable V getRawResult();

  protected abstract void setRawResult(@Nullable V value);

  protected abstract boolean exec() throws Exception;

  public static <T> StandInForkJoinTask<T> adapt(Callable<? extends T> body) {
    return new Adapted<>(body);
  }

  public static <T> StandInForkJoinTask<T> adapt(Runnable body, T result) {
    return new Adapted<>(Executors.callable(body, result));
  }

  public static StandInForkJoinTask<?> adapt(Runnable body) {
    return new Adapted<>(Executors.callable(body));
  }

  public static void invokeAll(StandInForkJoinTask<?> first, StandInForkJoinTask<?> second) {
    invokeAll(List.of(first, second));
  }

  public static void invokeAll(StandInForkJoinTask<?>... tasks) {
    invokeAll(Arrays.asList(tasks));
  }

  public static <T extends StandInForkJoinTask<?>> Collection<T> invokeAll(Collection<T> tasks) {
    List<T> all = new ArrayList<>(tasks);
    for (int i = all.size() - 1; i > 0; i--) {
      all.get(i).spawnIn(StandInForkJoinPool.current());
    }
    for (int i = 0; i < all.size(); i++) {
      if (i == 0) {
        all.get(i).quietlyInvoke();
      }
      all.get(i).join();
    }
    return tasks;
  }

  public final StandInForkJoinTask<V> fork() {
    spawnIn(StandInForkJoinPool.current());
    return this;
  }

  public final @Nullable V join() {
    quietlyJoin();
    Throwable thrown = getException();
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw thrown instanceof RuntimeException unchecked ? unchecked : new RuntimeException(thrown);
    }
    return getRawResult();
  }

  public final @Nullable V invoke() {
    quietlyInvoke();
    return join();
  }

  public final void quietlyInvoke() {
    if (!isDone()) {
      try {
        if (exec()) {
          Sync.attempt(status, FINISH, DONE);
        }
      } catch (Throwable thrown) {
        fail(thrown);
      }
    }
  }

  public final void quietlyJoin() {
    if (!runIfUnclaimed()) {
      StandInForkJoinPool current = StandInForkJoinPool.current();
      current.leave();
      Sync.await(status, JOIN, 0, Sync.FOR_EVER);
      current.enter();
    }
  }

  @Override
  public final @Nullable V get() throws InterruptedException, ExecutionException {
    await(Sync.FOR_EVER);
    return outcome();
  }

  @Override
  public final @Nullable V get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    if (!await(unit.toNanos(timeout))) {
      throw new TimeoutException();
    }
    return outcome();
  }

  @Override
  public boolean cancel(boolean mayInterrupt) {
    long before = Sync.attempt(status, FINISH, DONE | CANCELLED);
    if (mayInterrupt && before == 0) {
      Sync.doWithout(Shortcut.MODELLED_POOLS); // Some releases interrupt some kinds of task.
    }
    return before == 0 || (before & CANCELLED) != 0;
  }

  public void completeExceptionally(Throwable thrown) {
    fail(
        thrown instanceof RuntimeException || thrown instanceof Error
            ? thrown
            : new RuntimeException(thrown));
  }

  private void fail(Throwable thrown) {
    failure = thrown;
    Sync.attempt(status, FINISH, DONE | THREW);
  }

  @Override
  public final boolean isDone() {
    return Sync.attempt(status, LOOK, 0) != 0;
  }

  @Override
  public final boolean isCancelled() {
    return (Sync.attempt(status, LOOK, 0) & CANCELLED) != 0;
  }

  public final @Nullable Throwable getException() {
    long state = Sync.attempt(status, LOOK, 0);
    return (state & CANCELLED) != 0
        ? new CancellationException()
        : (state & THREW) != 0 ? failure : null;
  }

  public final boolean compareAndSetForkJoinTaskTag(short expected, short update) {
    return tag.compareAndSet(expected, update);
  }

  final void spawnIn(StandInForkJoinPool home) {
    pool = home;
    queued.set(true);
    new StandInForkJoinPool.Worker(home, this::runIfUnclaimed, queued::get).start();
  }

  /** Returns true if it ran the task to its end. Outside threads help only the common pool. */
  private boolean runIfUnclaimed() {
    if (pool != StandInForkJoinPool.current() || !queued.getAndSet(false)) {
      return false;
    }
    quietlyInvoke();
    return isDone();
  }

  private boolean await(long nanos) throws InterruptedException {
    if (runIfUnclaimed()) {
      return true;
    }
    StandInForkJoinPool current = StandInForkJoinPool.current();
    current.leave();
    try {
      return Sync.awaitUnlessPassable(status, JOIN, nanos);
    } finally {
      current.enter();
    }
  }

  private @Nullable V outcome() throws ExecutionException {
    Throwable thrown = getException();
    if (thrown != null) {
      if (isCancelled()) {
        throw new CancellationException();
      }
      throw new ExecutionException(thrown);
    }
    return getRawResult();
  }
}
