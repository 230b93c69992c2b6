package dev.heddle.check.internal.kernel;

import java.util.function.LongSupplier;

/** Chooses the clock for each execution. */
public final class Clocks {
  public final SteppedClock stepped;
  public final LeapingClock leaping;

  private final ExecutionStatus status;
  private Clock current;

  /** A workload's own clock, on which a wait has already taken as long as it lasted. */
  private record Supplied(ExecutionStatus status, LongSupplier source) implements Clock {
    @Override
    public long nanoTime() {
      status.requireOrdinaryCode();
      return source.getAsLong();
    }

    @Override
    public void pass(long nanos) {}
  }

  Clocks(ExecutionStatus status, SteppedClock stepped, LeapingClock leaping) {
    this.status = status;
    this.stepped = stepped;
    this.leaping = leaping;
    current = stepped;
  }

  public Clock current() {
    return current;
  }

  void reset() {
    stepped.reset();
    leaping.reset();
    LongSupplier supplied = status.workload().clock();
    current =
        supplied != null
            ? new Supplied(status, supplied)
            : status.tracksStates() ? leaping : stepped;
  }
}
