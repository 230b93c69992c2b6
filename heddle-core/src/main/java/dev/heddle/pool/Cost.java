package dev.heddle.pool;

import dev.heddle.internal.Arguments;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * What a computation takes.
 *
 * @param work the time of all its tasks together, which is what one worker needs
 * @param span the time of its longest chain of dependencies, which no number of workers can beat
 */
public record Cost(Duration work, Duration span) {
  /**
   * Runs a task and all that it forks on one thread, and measures them. Reading the clock at each
   * fork and join inflates tasks of under a microsecond, and a pause of the JVM inflates the span.
   */
  public static Cost of(Task<?> task) throws InterruptedException {
    return of(task, System::nanoTime);
  }

  /** As {@link #of(Task)}, by a clock of your own, such as a count of steps. */
  public static Cost of(Task<?> task, LongSupplier nanos) throws InterruptedException {
    Profiler profiler = new Profiler(task, nanos);
    Thread thread = profiler.newThread(null, "heddle-profiler");
    thread.start();
    thread.join();
    task.join();
    return profiler.cost();
  }

  /** Measures one task that {@code tasks} makes, and times another on a pool. */
  public static Comparison compare(Pool pool, Supplier<? extends Task<?>> tasks)
      throws InterruptedException {
    Cost cost = of(tasks.get());
    Task<?> timed = tasks.get();
    long start = System.nanoTime();
    pool.invoke(timed);
    return new Comparison(
        cost, cost.greedyBound(pool.parallelism()), Duration.ofNanos(System.nanoTime() - start));
  }

  /** Returns the work over the span: the most workers that can be of use. */
  public double parallelism() {
    return span.isZero() ? 1 : (double) work.toNanos() / span.toNanos();
  }

  /**
   * Returns the longest that a greedy scheduler takes with this many workers, each on a core of its
   * own.
   */
  public Duration greedyBound(int workers) {
    return work.minus(span).dividedBy(Arguments.atLeast(1, workers, "workers")).plus(span);
  }

  /** The greedy bound beside the time that a pool really took. */
  public record Comparison(Cost cost, Duration bound, Duration taken) {}
}
