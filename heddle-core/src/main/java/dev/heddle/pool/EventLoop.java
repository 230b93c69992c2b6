package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import java.nio.channels.CompletionHandler;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs handlers one at a time, each to its end, on the thread that calls {@link #run}. So they need
 * no locks for what only they share, and must not block: start slow work elsewhere, and have its
 * completion come back as an event. Any thread may add events, and that happens-before the handler.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "event-loop")
@Guarantee(fails = DEADLOCK_FREE, when = "if a handler blocks")
@Guarantee(fails = NO_EXCEPTION, when = "across handlers")
public final class EventLoop implements Executor {
  /** Deadlines are compared by their differences, which must not overflow. */
  private static final long LONGEST_DELAY = Long.MAX_VALUE / 4;

  private final Lock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final Deque<Runnable> events = new ArrayDeque<>();
  private final NavigableSet<Timer> timers =
      new TreeSet<>(
          (one, other) ->
              one.deadline != other.deadline
                  ? Long.signum(one.deadline - other.deadline)
                  : Long.compare(one.serial, other.serial));
  private long serials;
  private long expected;
  private boolean running;
  private boolean stopping;

  /** A handler that is due later. */
  public final class Timer {
    private final Runnable handler;
    private final long period;
    private long deadline;
    private long serial;
    private boolean over;

    private Timer(Runnable handler, long period) {
      this.handler = requireNonNull(handler, "handler");
      this.period = period;
    }

    /** Keeps it from beginning again, and tells whether it would have. */
    public boolean cancel() {
      return change(
          () -> {
            boolean wasLive = !over;
            over = true;
            timers.remove(this);
            return wasLive;
          });
    }

    private void fire() {
      if (change(this::beginRun)) {
        handler.run();
      }
    }

    private boolean beginRun() {
      if (over) {
        return false;
      }
      over = period == 0;
      if (!over) {
        start(period);
      }
      return true;
    }

    private Timer start(long delay) {
      deadline = System.nanoTime() + delay;
      serial = serials++;
      timers.add(this);
      return this;
    }
  }

  /** Creates a loop with no events. */
  public EventLoop() {}

  /** Adds an event after those that are ready. */
  @Override
  public void execute(Runnable handler) {
    requireNonNull(handler, "handler");
    change(() -> events.add(handler));
  }

  /** Adds an event once a delay has passed. */
  public Timer after(Duration delay, Runnable handler) {
    return change(() -> new Timer(handler, 0).start(nanosOf(delay)));
  }

  /** Adds an event a period from now, and again a period after each has begun. */
  public Timer every(Duration period, Runnable handler) {
    if (nanosOf(period) == 0) {
      throw new IllegalArgumentException("period must be above zero, was " + period);
    }
    return change(() -> new Timer(handler, nanosOf(period)).start(nanosOf(period)));
  }

  /**
   * Adds an event with a stage's result, or else its failure, once it has one. The loop waits for
   * that.
   */
  public <V> void whenComplete(
      CompletionStage<V> stage,
      BiConsumer<? super @Nullable V, ? super @Nullable Throwable> handler) {
    requireNonNull(stage, "stage");
    requireNonNull(handler, "handler");
    change(() -> expected++);
    CompletionStage<V> unused =
        stage.whenComplete(
            (result, failure) ->
                change(
                    () -> {
                      expected--;
                      return events.add(() -> handler.accept(result, failure));
                    }));
  }

  /**
   * As {@link #whenComplete}, for one operation on an asynchronous channel. If that fails to start,
   * pass the exception to {@code failed}.
   */
  public <V> CompletionHandler<V, @Nullable Object> completion(
      BiConsumer<? super @Nullable V, ? super @Nullable Throwable> handler) {
    CompletableFuture<V> outcome = new CompletableFuture<>();
    whenComplete(outcome, handler);
    return new CompletionHandler<>() {
      @Override
      public void completed(V result, @Nullable Object attachment) {
        outcome.complete(result);
      }

      @Override
      public void failed(Throwable failure, @Nullable Object attachment) {
        outcome.completeExceptionally(failure);
      }
    };
  }

  /**
   * Runs handlers until no event, timer or completion is left, or until {@link #stop}. What a
   * handler throws ends it too. However it ends, the events that are left stay for the next call.
   *
   * @throws IllegalStateException if it is already running
   */
  public void run() throws InterruptedException {
    change(
        () -> {
          if (running) {
            throw new IllegalStateException("the loop is already running");
          }
          running = true;
          return true;
        });
    try {
      for (Runnable handler = next(); handler != null; handler = next()) {
        handler.run();
      }
    } finally {
      change(
          () -> {
            running = false;
            stopping = false;
            return true;
          });
    }
  }

  /** Makes {@link #run} return after the present handler, or its next call at once. */
  public void stop() {
    change(() -> stopping = true);
  }

  private @Nullable Runnable next() throws InterruptedException {
    lock.lockInterruptibly();
    try {
      while (!stopping) {
        long delay = readyTimers();
        if (!events.isEmpty() || (timers.isEmpty() && expected == 0)) {
          return events.poll();
        }
        if (timers.isEmpty()) {
          changed.await();
        } else {
          changed.awaitNanos(delay);
        }
      }
      return null;
    } finally {
      lock.unlock();
    }
  }

  /** Makes events of the timers that are due, and returns the time until the next. */
  private long readyTimers() {
    while (!timers.isEmpty()) {
      long delay = timers.first().deadline - System.nanoTime();
      if (delay > 0) {
        return delay;
      }
      events.add(requireNonNull(timers.pollFirst())::fire);
    }
    return 0;
  }

  private <T> T change(Supplier<T> action) {
    lock.lock();
    try {
      changed.signal();
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  private static long nanosOf(Duration delay) {
    return Math.max(0, Math.min(TimeUnit.NANOSECONDS.convert(delay), LONGEST_DELAY));
  }
}
