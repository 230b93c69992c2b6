package dev.heddle.check.internal.judge;

import dev.heddle.Property;
import dev.heddle.check.internal.search.Reordering;
import dev.heddle.check.internal.search.Schedule;
import java.util.List;

/** What was wrong with an execution. */
public sealed interface Finding {
  /**
   * It, or a reordering of it, broke a property.
   *
   * @param constraints what a reordering must keep to for the violation to show
   */
  record Violation(Property property, Schedule schedule, List<Reordering.Constraint> constraints)
      implements Finding {}

  /**
   * It cannot be called right or wrong.
   *
   * @param reason what follows the subject's name in a report
   * @param hopeless whether other executions of the same calls would meet the same
   */
  record Doubt(String reason, boolean hopeless) implements Finding {
    public static final Doubt DIVERGED =
        new Doubt(
            "did not repeat itself under the same schedule, so it depends on something that the"
                + " checker does not control, such as the garbage collector",
            true);

    static final Doubt LIVELOCK =
        new Doubt(
            "may livelock: a thread spins, and nothing will change what it reads. Livelock is not"
                + " decided yet",
            false);
  }
}
