package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Durations;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.ThreadSet;
import dev.heddle.check.internal.model.Width;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The clock of a search of schedules. Reading it and moving it are steps on one cell. */
public final class SteppedClock implements Clock {
  // A thread's first readings differ, so that timestamps do. Later ones stand still, so that a loop
  // that watches the clock is seen to spin.
  private static final int TICKING_READS = 2;
  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(1);

  private static final long LEAP = TimeUnit.HOURS.toNanos(12);

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Timeouts timeouts;
  private final SharedMemory memory;
  private final Choices choices;
  private final Recorder recorder;
  private long stall;
  private long longestStall;
  private long allStalls;

  SteppedClock(
      ExecutionStatus status,
      ThreadTable threads,
      Timeouts timeouts,
      SharedMemory memory,
      Choices choices,
      Recorder recorder) {
    this.choices = choices;
    this.recorder = recorder;
    this.status = status;
    this.threads = threads;
    this.timeouts = timeouts;
    this.memory = memory;
  }

  /** Returns, for a report, the most time that passed while some thread could have run. */
  public long longestStall() {
    return longestStall;
  }

  /** Returns, for a report, the sum of all such times. */
  public long allStalls() {
    return allStalls;
  }

  @Override
  public long nanoTime() {
    status.requireOrdinaryCode();
    status.dependOn(Execution.Dependency.SEED);
    timeouts.wasClockRead = true;
    ControlledThread self = threads.current;
    long tick = self.clockReads < TICKING_READS && !status.workload().holdsClock() ? TICK : 0;
    self.clockReads += Long.signum(tick);
    long origin = Tags.mix(status.conditions().seed() + 1) >>> 18;
    boolean mayBeOdd = mayShowOddTime(self);
    if (mayBeOdd && choices.choose(Fork.CHANCE, 2) == 1) {
      self.oddReadingsLeft = 0;
      if (status.conditions().earlyTimeouts() && leaps()) {
        return origin + leap();
      }
      tick = TICK - tick;
    }
    return origin + step(Action.READ_CLOCK, tick).after;
  }

  /**
   * Once for each thread, a reading of the subject's own may stand, tick or leap against the rule.
   */
  private boolean mayShowOddTime(ControlledThread self) {
    boolean isOwn = self.readsClockItself;
    self.readsClockItself = false;
    if (!isOwn || !(threads.concurrent || self.inProgram) || status.workload().holdsClock()) {
      return false;
    }
    status.dependOn(Execution.Dependency.CLOCK);
    self.oddReadingsLeft = Math.max(-1, self.oddReadingsLeft - 1);
    return self.oddReadingsLeft >= 0 && !status.takes(Shortcut.STEADY_CLOCK);
  }

  private boolean leaps() {
    return timeouts.isLikelyToReach(Math.min(timeouts.horizon(), timeouts.elapsed.value + LEAP))
        ? choices.choose(Fork.CHANCE, 2) == 1
        : choices.chooseUnlikely(Fork.CHANCE);
  }

  // The step goes no further than a limit on stalls allows.
  private long leap() {
    Step reading = step(Action.READ_CLOCK, LEAP);
    if (status.isReporting()) {
      long nanos = reading.after - reading.before;
      allStalls += nanos;
      longestStall = Math.max(longestStall, nanos);
      recorder.remark(
          Remark.Kind.NOTE,
          "finds that the clock has moved on by " + Durations.describe(Duration.ofNanos(nanos)));
    }
    return reading.after;
  }

  @Override
  public void pass(long nanos) {
    threads.current.timeWaited += nanos;
    noteStall(step(Action.PASS_TIME, nanos));
  }

  long deadlineAfter(long nanos) {
    return step(Action.PEEK_CLOCK, 0).before + nanos;
  }

  void reach(long deadline) {
    noteStall(step(Action.REACH_DEADLINE, deadline));
  }

  /** Notes that time has passed because no thread could run. */
  void endStall() {
    stall = 0;
  }

  void reset() {
    stall = 0;
    longestStall = 0;
    allStalls = 0;
  }

  private Step step(Action action, long nanos) {
    Cell elapsed = timeouts.elapsed;
    Step step = memory.open(elapsed.tag, action, elapsed, Cell.VALUE, Width.LONG);
    step.operand = nanos;
    step.expected = timeouts.horizon();
    step.yields = action == Action.PASS_TIME || action == Action.REACH_DEADLINE;
    memory.perform(elapsed.tag, step);
    return step;
  }

  private void noteStall(Step move) {
    if (status.isReporting() && !threads.current.isPatient) {
      long since = holdsUpAnother() ? move.before : Math.max(move.before, earliestOtherDeadline());
      long heldUp = Math.max(0, move.after - since);
      stall = since > move.after ? 0 : Math.min(stall + heldUp, move.after - timeouts.lastLeap());
      allStalls += heldUp;
      longestStall = Math.max(longestStall, stall);
    }
  }

  /** A thread could run from its deadline on. Only under a limit is that a time on this clock. */
  private long earliestOtherDeadline() {
    long earliest = Long.MAX_VALUE;
    for (int index = 0; index < threads.count() && status.conditions().limitsStalls(); index++) {
      ControlledThread other = threads.get(index);
      if (other != threads.current && other.awaitsTimeout()) {
        earliest = Math.min(earliest, other.deadline);
      }
    }
    return earliest;
  }

  private boolean holdsUpAnother() {
    ThreadSet ready = threads.ready();
    for (int index = ready.next(0); index != ThreadSet.NONE; index = ready.next(index + 1)) {
      if (!threads.isEnabled(index) || !threads.get(index).pending().isWaiting()) {
        return true;
      }
    }
    return false;
  }
}
