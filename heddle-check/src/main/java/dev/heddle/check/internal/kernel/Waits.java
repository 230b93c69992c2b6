package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Durations;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.model.Transition;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Waits for a transition's guard, which a timeout or an interrupt may end, and sleeps. */
public final class Waits {
  // A wait that may time out early never blocks. It tries once, and times out if that fails. This
  // loses nothing, since succeeding after a wait looks the same as arriving later, which the search
  // tries too. Any other wait is patient: it blocks, and Timeouts ends it when no thread can run.

  public static final long FOR_EVER = Long.MAX_VALUE;

  // Programs write "for ever" as a day or as Long.MAX_VALUE; neither passes while threads can run.
  public static final long LONGEST_EARLY_TIMEOUT = TimeUnit.HOURS.toNanos(12);

  // The timeout of awaitTermination is a guard against hanging, whose result few programs check.
  private static final long LONGEST_EARLY_GUARD = TimeUnit.MILLISECONDS.toNanos(500);

  private static final long SHORTEST_CLOCK_STRIDE = TimeUnit.MICROSECONDS.toNanos(100);
  private static final int STRIDES_IN_A_WATCH = 50;
  private static final int STRIDES_IN_A_STALL = 10;
  private static final long NO_DEADLINE = -1;

  public final CommonPool commonPool;
  final Permits permits;

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final Choices choices;
  private final Scheduler scheduler;
  private final Timeouts timeouts;
  private final Cells cells;
  private final Interrupts interrupts;
  private final Clocks clocks;

  Waits(
      ExecutionStatus status,
      ThreadTable threads,
      Recorder recorder,
      Choices choices,
      Scheduler scheduler,
      Cells cells,
      Interrupts interrupts,
      Clocks clocks) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.choices = choices;
    this.scheduler = scheduler;
    this.cells = cells;
    this.interrupts = interrupts;
    this.clocks = clocks;
    timeouts = scheduler.timeouts();
    commonPool = new CommonPool(status, threads);
    permits = new Permits(status, threads, choices, cells);
  }

  /** Waits for the guard and applies the transition. Returns false if {@code nanos} pass first. */
  public boolean await(Cell cell, Transition transition, long operand, long nanos) {
    return awaitUninterruptibly(cell, transition, operand, nanos, false);
  }

  /** As {@link #await}, for a timeout whose firing early would show nothing new. */
  public boolean awaitPatiently(Cell cell, Transition transition, long operand, long nanos) {
    return awaitUninterruptibly(cell, transition, operand, nanos, true);
  }

  /** As {@link #await}, for a wait that an interrupt ends. */
  public boolean awaitInterruptibly(Cell cell, Transition transition, long operand, long nanos)
      throws InterruptedException {
    permits.beforeWait(cell, nanos);
    // An interrupt during the wait looks the same as one just before it.
    ControlledThread self = threads.current;
    long deadline = deadlineAfter(nanos);
    boolean succeeded;
    do {
      self.roused = false;
      interrupts.throwIfSet();
      self.interruptible = true;
      succeeded = awaitOnce(cell, transition, operand, nanos, deadline, false);
      self.interruptible = false;
    } while (self.roused);
    self.blockedIn = null;
    return succeeded;
  }

  /**
   * As {@link #awaitInterruptibly}, but an interrupt is left pending if there is no need to wait.
   */
  public boolean awaitUnlessPassable(Cell cell, Transition transition, long nanos)
      throws InterruptedException {
    try {
      return awaitInterruptibly(cell, transition, 0, nanos);
    } catch (InterruptedException e) {
      if (!cells.succeeds(cell, transition, 0)) {
        throw e;
      }
      interrupts.interrupt(threads.current);
      return true;
    }
  }

  public void sleep(long nanos) throws InterruptedException {
    ControlledThread self = threads.current;
    boolean hasDeadline = status.conditions().limitsStalls() && nanos > 0;
    if (hasDeadline || nanos > Clock.LONGEST_WAIT || status.tracking() == Tracking.LITERAL) {
      self.isAsleep = true;
      try {
        awaitInterruptibly(new Cell(status.newKernelTag(), self, 0), Signals.SLEEP, 0, nanos);
      } finally {
        self.isAsleep = false;
      }
    }
    interrupts.throwIfSet();
    if (!status.conditions().limitsStalls()) {
      clocks.current().pass(nanos);
    }
  }

  /** Asks the search whether a thread that was signalled in time gets its lock back too late. */
  public boolean resumesLate(long nanos) {
    boolean isLate =
        !status.takes(Shortcut.FIRST_STEPS)
            && !status.conditions().limitsStalls()
            && mayTimeOutEarly(nanos)
            && choices.choose(Fork.SPURIOUS, 2) == 1;
    if (isLate) {
      timeOutEarly(nanos, NO_DEADLINE);
    }
    return isLate;
  }

  /** Asks the search whether the wait or weak CAS that user code is calling misbehaves. */
  public boolean actsSpuriously(Remark.Kind kind) {
    ControlledThread self = threads.current;
    if (!self.maySpuriouslyFail || status.trials.isAnyRunning()) {
      return false;
    }
    self.maySpuriouslyFail = false;
    status.dependOn(Execution.Dependency.DISTURBANCE);
    if (!status.conditions().spurious()
        || self.spuriousEvents == Conditions.SPURIOUS_PER_THREAD
        || choices.choose(Fork.SPURIOUS, 2) == 0) {
      return false;
    }
    self.spuriousEvents += status.tracksStates() ? 0 : 1;
    recorder.remark(kind, "");
    return true;
  }

  /**
   * Stops a thread whose loop watches the clock, until what else it reads changes or time passes.
   * Its deadline is unknown, so time passes in long strides.
   *
   * @param now what the clock showed in the last round
   */
  void watchClock(long now) {
    ControlledThread self = threads.current;
    boolean hasDeadline = status.conditions().limitsStalls();
    self.oddReadingsLeft = Math.min(self.oddReadingsLeft, 2); // The rounds to come are all alike.
    long early = hasDeadline ? timeouts.horizon() - now : LONGEST_EARLY_TIMEOUT;
    if (early > 0
        && !(hasDeadline && timeouts.isAloneSinceLeap())
        && mayTimeOutEarly(early)
        && (hasDeadline
            ? stallsUntil(now + early, Fork.CHANCE)
            : choices.choose(Fork.CHANCE, 2) == 1)) {
      timeOutEarly(early, hasDeadline ? now + early : NO_DEADLINE);
      return;
    }
    long stride = hasDeadline ? nextStrideOf(self) : LONGEST_EARLY_TIMEOUT;
    self.timeout = stride;
    self.deadline = stride + (hasDeadline ? now : self.timeWaited);
    scheduler.suspend(ControlledThread.State.SPINNING);
    self.timeout = ControlledThread.NO_TIMEOUT;
    if (self.timedOut) {
      self.timedOut = false;
      timeOutPatiently(stride);
    }
  }

  // A loop may see its deadline a whole stride late. So under a limit, a stride is a small part
  // both of the limit and of the time that the thread has watched so far.
  private long nextStrideOf(ControlledThread self) {
    long longest =
        Math.max(
            TimeUnit.MILLISECONDS.toNanos(1), status.conditions().maxStall() / STRIDES_IN_A_STALL);
    long stride =
        Math.min(longest, Math.max(SHORTEST_CLOCK_STRIDE, self.timeWatched / STRIDES_IN_A_WATCH));
    self.timeWatched += stride;
    return stride;
  }

  private boolean awaitUninterruptibly(
      Cell cell, Transition transition, long operand, long nanos, boolean patient) {
    permits.beforeWait(cell, nanos);
    ControlledThread self = threads.current;
    long deadline = deadlineAfter(nanos);
    boolean succeeded;
    do {
      self.roused = false;
      succeeded = awaitOnce(cell, transition, operand, nanos, deadline, patient);
    } while (self.roused);
    self.blockedIn = null;
    return succeeded;
  }

  /** Returns when a wait ends by the clock, which matters only if stalls are limited. */
  private long deadlineAfter(long nanos) {
    if (nanos <= 0 || nanos > Clock.LONGEST_WAIT || !status.conditions().limitsStalls()) {
      return NO_DEADLINE;
    } else if (status.tracksStates()) {
      throw status.loseControl(Cause.STALL_IN_STATES);
    }
    return clocks.stepped.deadlineAfter(nanos);
  }

  /** Waits until it succeeds or times out, or until its thread is roused to look again. */
  private boolean awaitOnce(
      Cell cell, Transition transition, long operand, long nanos, long deadline, boolean patient) {

    if (nanos <= 0 && !patient) {
      return cells.succeeds(cell, transition, operand);
    } else if (deadline != NO_DEADLINE) {
      return awaitUntil(cell, transition, operand, nanos, deadline, patient);
    } else if (patient || !mayTimeOutEarly(nanos)) {
      return block(cell, transition, operand, nanos, threads.current.timeWaited + nanos);
    }
    boolean succeeded = cells.succeedsInTime(cell, transition, operand);
    if (!succeeded) {
      timeOutEarly(nanos, NO_DEADLINE);
    }
    return succeeded;
  }

  // Under a limit on stalls, one try does not cover every case. A wait that could end early may
  // also block, because only when all threads wait does the horizon move on, and bring later
  // deadlines within reach.
  private boolean awaitUntil(
      Cell cell, Transition transition, long operand, long nanos, long deadline, boolean patient) {
    ControlledThread self = threads.current;
    boolean isDue = timeouts.isDue(deadline);
    boolean mayEndEarly =
        !isDue
            && !patient
            && deadline <= timeouts.horizon()
            && !timeouts.isAloneSinceLeap()
            && (self.isAsleep || mayTimeOutEarly(nanos));
    if ((isDue || mayEndEarly) && cells.succeedsInTime(cell, transition, operand)) {
      return true;
    } else if (isDue) {
      clocks.stepped.endStall();
      recorder.remark(
          self.isAsleep ? Remark.Kind.NOTE : Remark.Kind.TIMEOUT,
          self.isAsleep ? wakesAfter(nanos) : "");
      return false;
    } else if (!mayEndEarly || !stallsUntil(deadline, Fork.FREE)) {
      return block(cell, transition, operand, nanos, deadline);
    } else if (self.isAsleep) {
      clocks.stepped.reach(deadline);
      recorder.remark(Remark.Kind.NOTE, wakesAfter(nanos));
    } else {
      timeOutEarly(nanos, deadline);
    }
    return false;
  }

  private boolean stallsUntil(long time, Fork kind) {
    return timeouts.isLikelyToReach(time)
        ? choices.choose(kind, 2) == 1
        : choices.chooseUnlikely(kind);
  }

  private String wakesAfter(long nanos) {
    return status.isReporting() ? "wakes after " + Durations.describe(Duration.ofNanos(nanos)) : "";
  }

  private boolean block(Cell cell, Transition transition, long operand, long nanos, long deadline) {
    if (cells.isPrivatelyOpen(cell, transition)) {
      return cells.succeeds(cell, transition, operand);
    }
    ControlledThread self = threads.current;

    if (!transition.waiting().endsWith("lock") && nanos > LONGEST_EARLY_TIMEOUT) {
      commonPool.beforeWait();
    }
    if (self.blockedIn == null && status.conditions().limitsStalls()) {
      self.blockedIn =
          new ControlledThread.Wait(
              cell,
              transition,
              recorder.position(),
              nanos > Clock.LONGEST_WAIT ? FOR_EVER : deadline);
    }
    self.timeout = nanos > Clock.LONGEST_WAIT ? ControlledThread.NO_TIMEOUT : nanos;
    self.deadline = deadline;
    boolean succeeded = cells.block(cell, transition, operand);
    self.timeout = ControlledThread.NO_TIMEOUT;
    if (!succeeded && !self.roused) {
      timeOutPatiently(nanos);
      if (status.tracksStates()) {
        // The clock takes no step there, and the call must be seen to last until now.
        self.goesOn = true;
        scheduler.idleStep();
      }
    }
    return succeeded;
  }

  private boolean mayTimeOutEarly(long nanos) {
    if (nanos <= Clock.LONGEST_WAIT && status.workload().isEndless()) {
      return true; // Some thread can always run, so there is no other moment for it.
    }
    if (nanos > LONGEST_EARLY_TIMEOUT || !threads.concurrent) {
      return false;
    }
    status.dependOn(Execution.Dependency.DISTURBANCE);
    ControlledThread self = threads.current;
    return !(self.awaitsTermination && nanos > LONGEST_EARLY_GUARD)
        && status.conditions().earlyTimeouts()
        && self.earlyTimeouts < Conditions.EARLY_TIMEOUTS_PER_THREAD;
  }

  private void timeOutEarly(long nanos, long deadline) {
    threads.current.earlyTimeouts += status.tracksStates() ? 0 : 1;
    recorder.remark(Remark.Kind.EARLY_TIMEOUT, "");
    if (deadline == NO_DEADLINE) {
      clocks.current().pass(nanos);
    } else {
      clocks.stepped.reach(deadline);
    }
  }

  private void timeOutPatiently(long nanos) {
    ControlledThread self = threads.current;
    recorder.remark(Remark.Kind.TIMEOUT, "");
    clocks.stepped.endStall();
    self.isPatient = true;
    clocks.current().pass(nanos);
    self.isPatient = false;
  }
}
