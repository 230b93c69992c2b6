package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Trace;
import java.util.BitSet;

/**
 * Finds a spin that could keep another thread out for ever. A round that takes a lock and gives it
 * back leaves no trace, so its thread stops there, and the next thread that wants the lock gets it.
 * But a fair scheduler could give that thread its turns only while the lock is held.
 */
public final class Barging {
  private Barging() {}

  /**
   * Tells whether another thread came to what a spin keeps changing, while the spin could go on.
   */
  public static boolean isPossible(ThreadTable threads, Trace trace) {
    for (int index = 0; index < threads.count(); index++) {
      ControlledThread thread = threads.get(index);
      if (thread.state == ControlledThread.State.SPINNING
          && thread.flickerStart != Step.NONE
          && meetsAnother(thread, trace)) {
        return true;
      }
    }
    return false;
  }

  private static boolean meetsAnother(ControlledThread spinner, Trace trace) {
    BitSet read = new BitSet();
    BitSet flickering = new BitSet();
    for (int index = spinner.flickerStart; index < trace.size(); index++) {
      Step step = trace.get(index);
      if (step.location == Step.NONE) {
        continue;
      }
      if (step.thread == spinner.index) {
        (step.changes ? flickering : read).set(step.location);
      } else if (index > spinner.lastStep && flickering.get(step.location)) {
        return true;
      } else if (step.changes && read.get(step.location) && !flickering.get(step.location)) {
        return false;
      }
    }
    return false;
  }
}
