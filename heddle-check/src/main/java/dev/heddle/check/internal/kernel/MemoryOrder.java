package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Trace;

/** How the host follows what happens before what, for weak memory and data races. */
public interface MemoryOrder {
  /** Hears whether there are several threads now. */
  void setConcurrent(boolean concurrent);

  /** Puts all that the threads from {@code first} to below {@code end} did before {@code later}. */
  void order(int first, int end, int later);

  /** Works out what a step does, as it is being taken. */
  void resolve(Step step);

  /** Follows a step that was resolved and recorded. */
  void review(Step step);

  /** Tells whether a step conflicts with reads whenever it stores, even the value that is there. */
  boolean countsEveryStore();

  /** Tells whether a pending compare-and-set that fails on the newest write may match an older. */
  boolean mayMatchOldWrite(Step step);

  /** Tells whether a read in a spin could go on missing a write, whatever else its round reads. */
  boolean mayMissForEver(Step read, Trace history, int roundStart);

  /** Hears that time passes because no thread can run. */
  void beforeTimeout();
}
