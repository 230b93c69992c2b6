package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Payloads;
import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code FutureTask}. A method that it lacks brings in the real one. */
public class StandInFutureTask<V> implements RunnableFuture<V> {
  private static final long DONE = 1;
  private static final long CANCELLED = 2;
  private static final long INTERRUPTING = 4;

  private static final Transition CHANGE = Transition.of("");
  private static final Transition FINISH = Transition.of("complete").whenClear(DONE);
  private static final Transition AWAIT =
      Transition.of("get").whenSet(DONE).otherwise("", "for the result of");
  private static final Transition AWAIT_INTERRUPT =
      CHANGE.whenClear(INTERRUPTING).otherwise("", "for the cancelling of");

  private final Cell state = Sync.newCell(this, 0, Shortcut.MODELLED_LOCKS);
  private final AtomicReference<@Nullable Thread> runner = new AtomicReference<>();
  private final Callable<V> body;
  private final Payloads<Outcome<V>> outcome = new Payloads<>();

  private record Outcome<V>(@Nullable V value, @Nullable Throwable thrown) {}

  public StandInFutureTask(Callable<V> body) {
    this.body = requireNonNull(body);
  }

  public StandInFutureTask(Runnable body, V result) {
    this(Executors.callable(body, result));
  }

  @Override
  public void run() {
    if (!runner.compareAndSet(null, Thread.currentThread())) {
      return;
    }
    try {
      if (!isDone()) {
        compute();
      }
    } finally {
      runner.set(null);
      // An interrupt meant for this task must not reach the thread's next one.
      Sync.await(state, AWAIT_INTERRUPT, 0, Sync.FOR_EVER);
    }
  }

  @Override
  public boolean cancel(boolean mayInterrupt) {
    if (!FINISH.allows(
        Sync.attempt(state, FINISH, DONE | CANCELLED | (mayInterrupt ? INTERRUPTING : 0)))) {
      return false;
    }
    if (mayInterrupt) {
      Thread running = runner.get();
      if (running != null) {
        running.interrupt();
      }
      Sync.attempt(state, CHANGE, -INTERRUPTING);
    }
    done();
    return true;
  }

  @Override
  public boolean isCancelled() {
    return (Sync.attempt(state, CHANGE, 0) & CANCELLED) != 0;
  }

  @Override
  public boolean isDone() {
    return Sync.attempt(state, CHANGE, 0) != 0;
  }

  @Override
  public @Nullable V get() throws InterruptedException, ExecutionException {
    Sync.awaitUnlessPassable(state, AWAIT, Sync.FOR_EVER);
    return report();
  }

  @Override
  public @Nullable V get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    if (!Sync.awaitUnlessPassable(state, AWAIT, unit.toNanos(timeout))) {
      throw new TimeoutException();
    }
    return report();
  }

  protected void done() {}

  protected void set(@Nullable V value) {
    finish(new Outcome<>(value, null));
  }

  protected void setException(Throwable thrown) {
    finish(new Outcome<>(null, thrown));
  }

  private void compute() {
    V value;
    try {
      value = body.call();
    } catch (Throwable thrown) {
      setException(thrown);
      return;
    }
    set(value);
  }

  private void finish(Outcome<V> result) {
    if (FINISH.allows(Sync.attempt(state, FINISH, DONE))) {
      outcome.add(result);
      done();
    }
  }

  private @Nullable V report() throws ExecutionException {
    Outcome<V> result = outcome.peek();
    if (result == null) {
      throw new CancellationException();
    } else if (result.thrown != null) {
      throw new ExecutionException(result.thrown);
    }
    return result.value;
  }

  @Override
  public String toString() {
    return Sync.realText(Shortcut.MODELLED_LOCKS);
  }
}
