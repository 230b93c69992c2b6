package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.StateSink;

/**
 * The clock of a search of states. One that ticked would make every state new, so this one stands
 * still, or leaps further than any early timeout.
 */
public final class LeapingClock implements Clock {
  private static final long LEAP = 1L << StateSink.CLOCK_UNIT;

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Scheduler scheduler;
  private final Choices choices;
  private final Recorder recorder;
  private long elapsed;

  /** The time that has passed since the last leap, which the next reading must show. */
  private long owed;

  private boolean wasRead;

  LeapingClock(
      ExecutionStatus status,
      ThreadTable threads,
      Scheduler scheduler,
      Choices choices,
      Recorder recorder) {
    this.status = status;
    this.threads = threads;
    this.scheduler = scheduler;
    this.choices = choices;
    this.recorder = recorder;
  }

  public void describe(StateSink sink) {
    sink.word(wasRead ? 1 + Long.signum(owed) : 0);
    sink.number(StateSink.CLOCK, elapsed);
  }

  @Override
  public long nanoTime() {
    status.requireOrdinaryCode();
    boolean isEndless = status.workload().isEndless();
    if (status.conditions().limitsStalls()) {
      throw status.loseControl(Cause.STALL_IN_STATES);
    } else if (!status.conditions().earlyTimeouts() && !isEndless) {
      throw status.loseControl(Cause.FROZEN_CLOCK);
    }
    if (!isEndless) {
      scheduler.idleStep(); // Results can depend on the order of two threads' readings.
    }
    if (owed > 0) {
      elapsed += (owed + LEAP - 1) / LEAP * LEAP;
    } else if (wasRead && threads.concurrent && choices.choose(Fork.CHANCE, 2) == 1) {
      elapsed += LEAP;
      recorder.remark(Remark.Kind.NOTE, "finds that much time has passed");
    }
    owed = 0;
    wasRead = true;
    threads.current.observations.add(StateSink.CLOCK, elapsed, null);
    return elapsed;
  }

  @Override
  public void pass(long nanos) {
    owed = wasRead ? Math.max(owed, Math.min(nanos, LONGEST_WAIT)) : 0;
  }

  void reset() {
    elapsed = 0;
    owed = 0;
    wasRead = false;
  }
}
