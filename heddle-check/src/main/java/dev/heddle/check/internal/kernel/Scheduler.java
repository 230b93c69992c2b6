package dev.heddle.check.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.ThreadSet;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.model.Width;
import org.jspecify.annotations.Nullable;

/** Runs one execution's threads, one at a time, and switches between them only before steps. */
public final class Scheduler implements ChoicePoint {
  // A thread runs until its next step, leaves that step pending, and asks who goes on. There is no
  // scheduling thread: the strategy runs on the stack of the thread that asks, and if it picks that
  // same thread nothing is switched. A thread that has just been started or woken is "unsettled",
  // and first runs up to its next step. So whenever the strategy picks, all next steps are known.

  /** What the threads run. */
  interface Tasks {
    void run(ControlledThread thread);

    void crashed(Throwable thrown);
  }

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final Choices choices;
  private final Stages stages;
  private final Timeouts timeouts;
  private final MemoryOrder order;
  private final Fibers fibers;
  private final Fibers.Work work = this::runTasks;
  private int lastScheduled;

  @SuppressWarnings("NullAway.Init") // Set by run().
  private Strategy strategy;

  @SuppressWarnings("NullAway.Init")
  private Tasks tasks;

  public Scheduler(
      ExecutionStatus status,
      ThreadTable threads,
      Recorder recorder,
      Choices choices,
      MemoryOrder order,
      Fibers fibers) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.choices = choices;
    this.order = order;
    this.fibers = fibers;
    stages = new Stages(status, threads, recorder, order);
    timeouts = new Timeouts(status, threads, recorder, order);
  }

  public Stages stages() {
    return stages;
  }

  public Timeouts timeouts() {
    return timeouts;
  }

  public ControlledThread thread(int index) {
    return threads.get(index);
  }

  public ControlledThread current() {
    return threads.current;
  }

  @Override
  public int threadCount() {
    return threads.count();
  }

  @Override
  public int position() {
    return recorder.position();
  }

  @Override
  public int scheduledSteps() {
    return recorder.scheduledSteps();
  }

  @Override
  public int stage() {
    return stages.stage();
  }

  @Override
  public int lastScheduled() {
    return lastScheduled;
  }

  @Override
  public boolean isEnabled(int thread) {
    return threads.isEnabled(thread);
  }

  @Override
  public ThreadSet enabled() {
    return threads.enabled();
  }

  @Override
  public boolean isReady(int thread) {
    return threads.isReady(thread);
  }

  @Override
  public ThreadSet ready() {
    return threads.ready();
  }

  @Override
  public boolean isSpinning(int thread) {
    return thread < threads.count() && threads.get(thread).state == ControlledThread.State.SPINNING;
  }

  @Override
  public Step pending(int thread) {
    return threads.get(thread).pending();
  }

  @Override
  public boolean conflict(int thread, int other) {
    Step one = pending(thread);
    Step another = pending(other);
    if (!one.mayMeet(another)) {
      return false;
    }
    one.resolve();
    another.resolve();
    return one.writes
        || another.writes
        || order.mayMatchOldWrite(one)
        || order.mayMatchOldWrite(another);
  }

  /** Returns a blank step for the current thread. */
  public Step newStep(Action action, Object base, long offset, Width width) {
    status.poll();
    status.staleValue.restore();
    Step step = recorder.newStep();
    step.prepare(threads.current.index, action, base, offset, width);
    step.site = threads.current.site;
    step.storeConflicts = order.countsEveryStore();
    return step;
  }

  /** Takes a step that touches nothing. */
  public void idleStep() {
    take(newStep(Action.NOTHING, threads.current.lifecycle, Cell.VALUE, Width.LONG));
  }

  /**
   * Waits for the current thread's turn to take {@code step}, and records it. The caller then
   * carries it out.
   *
   * @return false if the step timed out instead, or its thread was roused
   */
  public boolean take(Step step) {
    ControlledThread self = threads.current;
    try {
      if (!awaitTurn(self, step)) {
        return false;
      }
      order.resolve(step);
      step.scheduled = threads.concurrent;
      status.observers.step(step);
      self.lastStep = recorder.position();
      if (self.firstStep == Step.NONE) {
        self.firstStep = self.lastStep;
      }
      threads.observe(0);
      threads.beforeEffectOf(step);
      recorder.add(step);
      order.review(step);
      return true;
    } catch (RuntimeException | LinkageError | AssertionError own) {
      // No code of the subject's runs in here, and none may catch what the checker throws.
      throw status.reject(own);
    }
  }

  void run(Strategy newStrategy, Tasks newTasks) {
    strategy = newStrategy;
    tasks = newTasks;
    lastScheduled = 0;
    timeouts.reset();
    threads.reset();
    recorder.reset();
    stages.reset();
    choices.reset(strategy);
    strategy.begin();
    threads.current = requireNonNull(next());
    fibers.drive(work);
    status.staleValue.restore();
    for (int index = 0; index < threads.count() && recorder.keepsTrace(); index++) {
      if (threads.get(index).state == ControlledThread.State.PENDING && !isEnabled(index)) {
        recorder.addBlocked(threads.get(index));
      }
    }
  }

  /** Lets other threads run until the current one is picked again, and not for a step. */
  void suspend(ControlledThread.State state) {
    ControlledThread self = threads.current;
    try {
      switchFrom(self, state);
    } catch (RuntimeException | LinkageError | AssertionError own) {
      throw status.reject(own);
    }
  }

  private boolean awaitTurn(ControlledThread self, Step step) {
    if (status.isReporting()) {
      step.frames = recorder.framesAtStop(self);
    }
    boolean stops =
        status.tracking() == Tracking.LITERAL
            ? !strategy.letsRun(step, step.blocking || !threads.unsettled.isEmpty())
            : threads.concurrent && !self.goesOn;
    self.goesOn = false;
    self.roundsWithoutStep = 0;
    if (!stops && step.isEnabled()) {
      return true;
    }
    self.pending = step;
    switchFrom(self, ControlledThread.State.PENDING);
    self.roused |= self.interruptible && !self.timedOut && !step.isEnabled();
    if (self.timedOut || self.roused) {
      threads.observe(self.timedOut ? -1 : -2);
      self.timedOut = false;
      return false;
    }
    return true;
  }

  private void switchFrom(ControlledThread self, ControlledThread.State state) {
    threads.stop(self, state);
    ControlledThread next = next();
    if (next == null) {
      throw fibers.end();
    }
    if (next != self) {
      if (next.fiber == null && !fibers.reserve()) {
        throw status.exceed(Cause.TOO_MANY_REAL_THREADS);
      }
      self.fiber = fibers.current();
      threads.current = next;
      if (!fibers.switchTo(next.fiber)) {
        threads.current = self;
        throw status.loseControl("shares memory while JDK code that called it holds a monitor");
      }
    }
    threads.resume(self);
  }

  /** Runs the current thread's task, and on the same stack any task that is due to start next. */
  private Fibers.@Nullable Fiber runTasks() {
    try {
      while (true) {
        ControlledThread self = threads.current;
        tasks.run(self);
        if (status.hasEnded()) {
          return null;
        }
        threads.beforeWaiting(); // Ending with a read lock held is waiting for ever.
        self.retire();
        stages.finishTaskOf(self);
        ControlledThread next = next();
        if (next == null) {
          return null;
        }
        threads.current = next;
        if (next.fiber != null) {
          return next.fiber;
        }
      }
    } catch (Throwable thrown) {
      tasks.crashed(thrown);
      return null;
    }
  }

  /** Returns the thread that goes on, or null if the execution has ended. */
  private @Nullable ControlledThread next() {
    status.staleValue.restore();
    stages.advance();
    if (threads.unsettled.isEmpty()) {
      if (timeouts.isBusyCheckDue()) {
        timeouts.whenBusy();
        return status.hasEnded() ? null : next();
      }
      int picked = threads.concurrent ? strategy.pick(this) : Strategy.IDLE;
      if (picked >= 0) {
        return handOverTo(threads.get(picked));
      }
      settle(picked);
      if (status.hasEnded()) {
        return null;
      }
    }
    // Highest first, so that the lowest, which usually goes on, needs no further switch.
    return threads.get(threads.unsettled.removeLast());
  }

  private ControlledThread handOverTo(ControlledThread picked) {
    lastScheduled = picked.index;
    // A thread that is picked to look again takes its next step at once. A schedule, which lists
    // only steps, could not otherwise say when it looked.
    if (picked.state == ControlledThread.State.SPINNING
        || (picked.interruptible && !isEnabled(picked.index))) {
      picked.goesOn = true;
    }
    return picked;
  }

  private void settle(int answer) {
    if (answer == Strategy.IDLE) {
      timeouts.whenIdle();
    } else if (answer == Strategy.TOO_MANY_THREADS) {
      status.conclude(
          Ending.TOO_LONG,
          Inconclusive.of(Cause.TOO_MANY_THREADS_TO_COVER, Strategy.MOST_THREADS_IN_A_MASK));
    } else {
      status.conclude(choices.endingOf(answer), null);
    }
  }
}
