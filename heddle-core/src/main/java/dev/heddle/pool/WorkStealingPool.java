package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Waiting;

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
}
