package dev.heddle.agent.internal.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Trace;
import dev.heddle.check.internal.model.Width;

/** Keeps the trace that an exhaustive search works from. */
final class Tracer {
  private final Trace trace;
  private final Variables variables;
  private int locations;

  Tracer(Trace trace, Variables variables) {
    this.trace = trace;
    this.variables = variables;
  }

  /** Returns a number that is equal for the steps which may conflict. */
  int locationOf(ScheduledThread thread) {
    if (thread.offset == Variables.NONE) {
      return Step.NONE;
    }
    Variables.Variable variable = variables.of(thread.target, thread.offset);
    if (variable.location == Step.NONE) {
      variable.location = locations++;
    }
    return variable.location;
  }

  /** Adds the step that a thread is taking or, if it is blocked, could not take. */
  void add(ScheduledThread thread, boolean isBlocked) {
    Step pending = thread.step;
    Step step = trace.newStep();
    step.prepare(pending.thread, Action.TRANSITION, this, pending.offset, Width.LONG);
    step.location = pending.location;
    step.writes = thread.operation.writes;
    step.transition = thread.operation.transition;
    step.before = isSet(thread) ? 1 : 0;
    step.blocking =
        thread.operation == Operation.LOCK
            || (thread.operation == Operation.PARK && (isBlocked || step.before != 0));
    step.scheduled = !isBlocked;
    step.blocked = isBlocked;
    trace.add(step);
  }

  /** Tells whether the monitor that a step uses is held, or the permit is there. */
  private static boolean isSet(ScheduledThread thread) {
    if (thread.offset == Variables.PERMIT) {
      return Natives.controlOf((Thread) requireNonNull(thread.target))
              instanceof ScheduledThread owner
          && (owner.hasPermit || owner.turn.isInterrupted());
    }
    return thread.operation != Operation.LOCK || requireNonNull(thread.monitor).owner != null;
  }

  /** Makes what {@code later} does next follow all that some threads have done. */
  void order(int later, int firstEarlier, int endOfEarlier) {
    Step step = trace.newStep();
    step.prepare(later, Action.ORDER, this, 0, Width.LONG);
    step.operand = firstEarlier;
    step.expected = endOfEarlier;
    trace.add(step);
  }
}
