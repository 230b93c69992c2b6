package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.CallStacks;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Excerpt;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Trace;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.model.Width;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Provides the objects for an execution's steps, and keeps as much of it as its tracking says. */
public final class Recorder {
  /** The most steps in a whole trace once there are several threads. */
  static final int MAX_TRACED_STEPS = 100_000;

  /** The most steps in an execution of which only the recent ones are kept. */
  static final int MAX_STEPS = 100_000_000;

  // Steps that are no part of a whole trace matter only for seeing that their thread spins.
  private static final int SOLO_STEPS_KEPT = 4096;
  private static final int RECENT_STEPS_KEPT = 256;
  private static final int RECENT_STEPS_KEPT_IN_A_CROWD = 32;

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Trace trace = new Trace();
  private final List<Schedule.Choice> choices = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();

  private boolean keepsTrace;
  private boolean keepsRecent;
  private @Nullable Excerpt excerpt;
  private int soloSince;
  private int untracedSteps;
  private int scheduledSteps;

  /** How many steps an excerpt has left out since its last one, and whose they were. */
  private int gap;

  private int threadOfGap;

  public Recorder(ExecutionStatus status, ThreadTable threads) {
    this.status = status;
    this.threads = threads;
  }

  /** Returns the whole trace or, where only recent steps are kept, the excerpt for a report. */
  public Trace trace() {
    return trace;
  }

  public List<Remark> remarks() {
    return remarks;
  }

  /** Returns the index that the next step would have in a whole trace. */
  public int position() {
    return keepsRecent ? untracedSteps : trace.size() + untracedSteps;
  }

  public boolean keepsTrace() {
    return keepsTrace;
  }

  public Schedule schedule() {
    return keepsRecent ? Schedule.EMPTY : trace.turns().add(choices).build();
  }

  /** Gives a report something to say at this point. */
  public void remark(Remark.Kind kind, String text) {
    if (excerpt != null && excerpt.has(scheduledSteps)) {
      closeGap();
      remarks.add(
          new Remark(trace.size(), threads.current.index, kind, text, CallStacks.current()));
    }
  }

  int scheduledSteps() {
    return scheduledSteps;
  }

  void reset() {
    excerpt = status.conditions().excerpt();
    keepsRecent = status.tracking() == Tracking.RECENT;
    keepsTrace = status.tracking() == Tracking.TRACE || (excerpt != null && !keepsRecent);
    untracedSteps = 0;
    scheduledSteps = 0;
    gap = 0;
    trace.clear();
    choices.clear();
    remarks.clear();
  }

  /** Returns a trace that has a thread's latest steps, among others' or not. */
  Trace historyOf(ControlledThread thread) {
    return keepsRecent ? thread.recentSteps() : trace;
  }

  /** Returns a step for the current thread to fill in. */
  Step newStep() {
    ControlledThread self = threads.current;
    if (keepsRecent) {
      return newRecentStep(self);
    }
    if (trace.size() - soloSince >= SOLO_STEPS_KEPT) {
      limitTrace();
    }
    return keepsTrace ? trace.newStep() : self.reusedStep();
  }

  /** Returns the stack of a thread that is about to stop, if a report may show it there. */
  @Nullable List<StackWalker.StackFrame> framesAtStop(ControlledThread self) {
    return excerpt != null && excerpt.isLastStop(self.index, scheduledSteps)
        ? CallStacks.current()
        : null;
  }

  /** Records a step that the current thread is taking. */
  void add(Step step) {
    if (keepsTrace) {
      trace.add(step);
    } else {
      untracedSteps++;
      if (keepsRecent) {
        threads.current.recentSteps().add(step);
        if (excerpt != null && step.scheduled) {
          addToExcerpt(step, excerpt);
        }
      }
    }
    scheduledSteps += step.scheduled ? 1 : 0;
  }

  void add(Schedule.Choice choice) {
    if (!keepsRecent) {
      choices.add(choice);
    }
  }

  /** Records the step that a thread is blocked at, so that the search sees what it raced with. */
  void addBlocked(ControlledThread thread) {
    if (keepsTrace) {
      Step step = thread.pending();
      step.blocked = true;
      step.resolve();
      trace.add(step);
    }
  }

  /** Records that a thread goes on after all that those from {@code first} to {@code end} did. */
  void addOrder(int first, int end, ControlledThread later) {
    if (!keepsRecent) {
      Step edge = trace.newStep();
      edge.prepare(later.index, Action.ORDER, later.lifecycle, Cell.VALUE, Width.LONG);
      edge.operand = first;
      edge.expected = end;
      edge.writes = false;
      trace.add(edge);
    }
  }

  /** Notes that the steps from here on may be those of a lone thread. */
  void markSolo() {
    soloSince = trace.size();
  }

  private Step newRecentStep(ControlledThread self) {
    Trace recent = self.recentSteps();
    if (recent.size()
        >= (threads.count() > Long.SIZE ? RECENT_STEPS_KEPT_IN_A_CROWD : RECENT_STEPS_KEPT)) {
      recent.clear();
      self.localWrites.changedSomething();
      if (untracedSteps >= MAX_STEPS) {
        throw status.exceed(Cause.TOO_MANY_STEPS, MAX_STEPS);
      }
    }
    return recent.nextStep();
  }

  private void limitTrace() {
    if (!threads.concurrent) {
      trace.truncate(soloSince);
      threads.current.localWrites.changedSomething();
    } else if (trace.size() >= MAX_TRACED_STEPS) {
      throw status.exceed(Cause.TOO_MANY_STEPS, MAX_TRACED_STEPS);
    }
  }

  private void addToExcerpt(Step step, Excerpt shown) {
    if (shown.has(scheduledSteps)) {
      closeGap();
      trace.add(step.copyFor(step.thread));
    } else {
      threadOfGap = gap++ == 0 || threadOfGap == step.thread ? step.thread : Remark.SEVERAL_THREADS;
    }
  }

  private void closeGap() {
    if (gap > 0) {
      remarks.add(
          new Remark(trace.size(), threadOfGap, Remark.Kind.GAP, Integer.toString(gap), List.of()));
      gap = 0;
    }
  }
}
