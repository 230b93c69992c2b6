package dev.heddle.pool;

import static java.util.Objects.requireNonNull;

import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiters;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A computation that can fork others and join them. A join on a pool's thread runs tasks while it
 * waits, so any depth of recursion needs only one worker. For that reason a task must join only
 * what it or its descendants have forked. A fork happens-before the task, and the task before each
 * join.
 *
 * <p>Cancelling never interrupts: a task that has begun runs on, and its result is dropped.
 */
public abstract class Task<V extends @Nullable Object> implements RunnableFuture<V> {
  // Ordering: the outcome is plain, as the CAS that ends the task publishes it. A waiter joins the
  // waiters and then reads the status, and that CAS comes before the read of the waiters.
  private static final VarHandle STATUS =
      Handles.field(MethodHandles.lookup(), "status", int.class);
  private static final VarHandle WAITERS =
      Handles.field(MethodHandles.lookup(), "waiters", Thread[].class);
  private static final int NEW = 0;
  private static final int RUNNING = 1;
  private static final int RETURNED = 2;
  private static final int THREW = 3;
  private static final int CANCELLED = 4;

  private volatile int status;
  private volatile Thread @Nullable [] waiters;
  private @Nullable Object outcome;

  /** Set before {@link Pool#invoke} submits it, whose caller is sure to wait. */
  boolean isInvoked;

  /** Creates a task that has not begun. */
  protected Task() {}

  /** Returns a task that computes what {@code body} returns. */
  public static <V extends @Nullable Object> Task<V> of(Supplier<? extends V> body) {
    requireNonNull(body, "body");
    return new Task<>() {
      @Override
      protected V compute() {
        return body.get();
      }
    };
  }

  /** Does the work. A task may call this of another that it has not forked. */
  protected abstract V compute();

  /**
   * Lets another worker of the caller's pool take this task, and returns it.
   *
   * @throws IllegalStateException if the caller is no pool's thread
   */
  public final Task<V> fork() {
    Runner runner = Runner.current();
    if (runner == null) {
      throw new IllegalStateException("only a pool's thread can fork; start with Pool.invoke");
    }
    runner.fork(this);
    return this;
  }

  /** Waits through interrupts, and returns the result or throws what the task threw. */
  public final V join() {
    await(Patience.ENDLESS);
    if (status == THREW) {
      if (outcome instanceof Error error) {
        throw error;
      }
      throw outcome instanceof RuntimeException exception
          ? exception
          : new CompletionException((Throwable) outcome);
    }
    return result();
  }

  /** Runs it here, unless it has begun or was cancelled. */
  @Override
  public final void run() {
    if (status == NEW && STATUS.compareAndSet(this, NEW, RUNNING)) {
      int end = RETURNED;
      try {
        outcome = compute();
      } catch (Throwable thrown) {
        outcome = thrown;
        end = THREW;
      }
      finish(RUNNING, end);
    }
  }

  @Override
  public final boolean cancel(boolean mayInterrupt) {
    return finish(NEW, CANCELLED) || finish(RUNNING, CANCELLED);
  }

  @Override
  public final boolean isCancelled() {
    return status == CANCELLED;
  }

  @Override
  public final boolean isDone() {
    return status > RUNNING;
  }

  @Override
  public final V get() throws InterruptedException, ExecutionException {
    await(Patience.UNTIL_INTERRUPTED);
    if (!isDone()) {
      Patience.throwIfInterrupted();
    }
    return report();
  }

  /** On a pool's thread it runs tasks meanwhile, and so may return later than the timeout. */
  @Override
  public final V get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    await(Patience.ofNanos(unit.toNanos(timeout)));
    if (!isDone()) {
      Patience.throwIfInterrupted();
      throw new TimeoutException();
    }
    return report();
  }

  /** Runs {@code sleep}, during which the end of this task unparks the caller. */
  final void whileWaiting(Runnable sleep) {
    Waiters.join(WAITERS, this);
    try {
      sleep.run();
    } finally {
      Waiters.leave(WAITERS, this);
    }
  }

  private void await(Patience patience) {
    Runner runner = Runner.current();
    if (runner != null) {
      runner.await(this, patience);
    } else {
      sleepUntilDone(patience);
    }
  }

  final boolean isAwaited() {
    Thread[] present = waiters;
    return isInvoked || (present != null && present.length > 0);
  }

  /** Waits, without running anything, until it is done or the patience is spent. */
  final void sleepUntilDone(Patience patience) {
    if (isDone()) {
      return;
    }
    whileWaiting(
        () -> {
          boolean interrupted = false;
          while (!isDone() && !patience.isSpent()) {
            interrupted |= patience.park(this);
          }
          if (interrupted) {
            Thread.currentThread().interrupt();
          }
        });
  }

  private boolean finish(int from, int end) {
    boolean finished = STATUS.compareAndSet(this, from, end);
    if (finished) {
      Waiters.wake(waiters);
    }
    return finished;
  }

  private V report() throws ExecutionException {
    if (status == THREW) {
      throw new ExecutionException((Throwable) outcome);
    }
    return result();
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // It is what compute returned.
  private V result() {
    if (isCancelled()) {
      throw new CancellationException();
    }
    return (V) outcome;
  }
}
