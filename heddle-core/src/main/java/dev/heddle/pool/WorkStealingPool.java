package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * A pool whose workers each keep what they fork in a {@link ChaseLevDeque}. One that runs out
 * steals the oldest task of another, so a busy worker pays nothing for balance.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "work-stealing-executor",
    bookSection = "16.4")
public final class WorkStealingPool extends Pool {
  /** Creates a pool with a worker for each processor. */
  public WorkStealingPool() {
    this(Runtime.getRuntime().availableProcessors());
  }

  /** Creates a pool with this many workers. */
  public WorkStealingPool(int workers) {
    this(workers, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a pool whose workers look for work this many more times before they park. */
  public WorkStealingPool(int workers, int spins) {
    super(Crew.of(workers, spins, StealingDeques::new).start());
  }

  /**
   * Creates a pool whose threads all come from {@code factory}. What a {@code Runnable} throws goes
   * to {@code handler}, or if that is null to its thread's own.
   *
   * @throws IllegalStateException if the factory returns null
   */
  public WorkStealingPool(
      int workers, ThreadFactory factory, Thread.@Nullable UncaughtExceptionHandler handler) {
    super(
        Crew.of(
                workers,
                Waiting.ROUNDS_BEFORE_PARKING,
                StealingDeques::new,
                requireNonNull(factory, "factory"),
                handler)
            .start());
  }
}
