package dev.heddle.check.internal.judge;

import dev.heddle.check.internal.runtime.Ending;
import dev.heddle.check.internal.runtime.Machine;
import dev.heddle.check.internal.runtime.Workload;
import dev.heddle.check.internal.search.HappensBefore;
import org.jspecify.annotations.Nullable;

/** One scenario or program, ready to run on one machine. */
public interface Experiment {
  Workload workload();

  /**
   * Judges the machine's last execution. This may run others, and so overwrite its trace.
   *
   * @param order if given, the verdict covers every execution with this order of conflicts
   * @return null if nothing is wrong
   */
  @Nullable Finding judge(Machine machine, Ending ending, @Nullable HappensBefore order);
}
