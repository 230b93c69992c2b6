package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * A pool whose workers each keep what they fork in a locked queue. Before a task, one with s queued
 * evens out its queue and a random other with a chance of 1 in s + 1.
 *
 * <p>Rudolph, Slivkin-Allalouf and Upfal, "A Simple Load Balancing Scheme for Task Allocation in
 * Parallel Machines", SPAA 1991.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "work-sharing-executor",
    bookSection = "16.5.3")
public final class WorkSharingPool extends Pool {
  /** Creates a pool with a worker for each processor. */
  public WorkSharingPool() {
    this(Runtime.getRuntime().availableProcessors());
  }

  /** Creates a pool with this many workers. */
  public WorkSharingPool(int workers) {
    this(workers, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a pool whose workers look for work this many more times before they park. */
  public WorkSharingPool(int workers, int spins) {
    super(Crew.of(workers, spins, SharedQueues::new).start());
  }

  /**
   * Creates a pool whose threads all come from {@code factory}. What a {@code Runnable} throws goes
   * to {@code handler}, or if that is null to its thread's own.
   *
   * @throws IllegalStateException if the factory returns null
   */
  public WorkSharingPool(
      int workers, ThreadFactory factory, Thread.@Nullable UncaughtExceptionHandler handler) {
    super(
        Crew.of(
                workers,
                Waiting.ROUNDS_BEFORE_PARKING,
                SharedQueues::new,
                requireNonNull(factory, "factory"),
                handler)
            .start());
  }
}
