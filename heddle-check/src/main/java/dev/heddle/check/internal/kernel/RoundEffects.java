package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Trace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows one thread's steps from a loop's head, to tell whether they have left any trace. */
final class RoundEffects {
  /** The first write to each variable that has not got its old value back. */
  private final List<Step> unrestored = new ArrayList<>(2);

  private int followedUpTo;
  private boolean wasObserved;

  static boolean isAccessBy(ControlledThread thread, Step step) {
    return step.thread == thread.index
        && step.action != Action.ORDER
        && step.action != Action.NOTHING
        && !step.action.isOnClock();
  }

  void restartAt(int position) {
    unrestored.clear();
    followedUpTo = position;
    wasObserved = false;
  }

  /** Tells whether each write so far was taken back before another thread looked. */
  boolean areNone(ControlledThread thread, Trace history) {
    for (; followedUpTo < history.size() && !wasObserved; followedUpTo++) {
      Step step = history.get(followedUpTo);
      if (isAccessBy(thread, step)) {
        wasObserved =
            step.location != Step.NONE
                && step.previous != Step.NONE
                && history.get(step.previous).thread != thread.index
                && openWrite(step) != null;
        track(step);
      }
    }
    return !wasObserved && unrestored.isEmpty();
  }

  /** Returns the unrestored write to a step's variable, if there is one. */
  @Nullable Step openWrite(Step step) {
    for (int i = unrestored.size() - 1; i >= 0; i--) {
      if (unrestored.get(i).sameVariableAs(step)) {
        return unrestored.get(i);
      }
    }
    return null;
  }

  void track(Step step) {
    if (step.changes) {
      Step first = openWrite(step);
      if (first == null) {
        unrestored.add(step);
      } else if (step.restores(first)) {
        unrestored.remove(first);
      }
    }
  }
}
