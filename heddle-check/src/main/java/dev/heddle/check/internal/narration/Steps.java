package dev.heddle.check.internal.narration;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tagged;
import dev.heddle.check.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** Puts steps into words. */
final class Steps {
  private final Labels labels;

  Steps(Labels labels) {
    this.labels = labels;
  }

  /** Tells whether the step is only the checker's own bookkeeping. */
  static boolean isSilent(Step step) {
    return switch (step.action) {
      case NOTHING, ORDER, PASS_TIME, PEEK_CLOCK, REACH_DEADLINE -> true;
      case TRANSITION -> verbOf(step).isEmpty();
      default -> false;
    };
  }

  String describe(Step step) {
    if (step.action == Action.READ_CLOCK) {
      return "read the clock";
    }
    if (step.action == Action.TRANSITION) {
      boolean onItself =
          ((Cell) step.base).owner() instanceof ControlledThread thread
              && thread.index() == step.thread;
      return verbOf(step) + (onItself ? "" : " " + labels.variable(step));
    }
    String variable = labels.variable(step);
    String before = value(step, step.before, step.referenceBefore);
    if (step.action == Action.READ) {
      return "read " + variable + ": " + before;
    }
    if (step.action == Action.COMPARE_AND_SET && !step.matched()) {
      return "CAS "
          + variable
          + " fails: "
          + before
          + ", not "
          + value(step, step.expected, step.referenceExpected);
    }
    String after = value(step, step.after, step.referenceAfter);
    return switch (step.action) {
      case WRITE -> "write " + variable + " = " + after;
      case COMPARE_AND_SET -> "CAS " + variable + ": " + before + " -> " + after;
      default -> "update " + variable + ": " + before + " -> " + after;
    };
  }

  String valueWrittenBy(Step step) {
    return value(step, step.after, step.referenceAfter);
  }

  /** Returns what a blocked thread waits for, as in "to lock a". */
  String awaited(ControlledThread thread) {
    Step step = thread.pending();
    String waiting = requireNonNull(step.transition).waiting();
    Object owner = ((Cell) step.base).owner();
    if (owner == thread) {
      Object waitSet = thread.waitSet();
      return waitSet == null
          ? waiting
          : waiting
              + " "
              + labels.value(waitSet instanceof Cell monitor ? monitor.owner() : waitSet);
    }
    return Origins.isChecker(owner.getClass().getName())
            && !(owner instanceof ControlledThread)
            && !(owner instanceof Tagged)
        ? waiting
        : waiting + " " + labels.value(owner);
  }

  private String value(Step step, long bits, @Nullable Object reference) {
    if (step.base.getClass().getName().endsWith(".AtomicBoolean")) {
      return String.valueOf(bits != 0);
    }
    return labels.value(step.width.box(bits, reference));
  }

  private static String verbOf(Step step) {
    Transition transition = requireNonNull(step.transition);
    return transition.allows(step.before) ? transition.verb() : transition.refusal();
  }
}
