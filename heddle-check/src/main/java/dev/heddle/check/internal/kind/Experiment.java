package dev.heddle.check.internal.kind;

import dev.heddle.Property;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Oracle;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.states.ProgressGoals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One scenario or program, ready to run on one machine, with the oracle that judges it. */
public interface Experiment extends Oracle {
  Workload workload();

  /** Returns the progress that its calls must make, if its states are searched. */
  default ProgressGoals goals() {
    return ProgressGoals.NONE;
  }

  /** Returns the object under check in the last execution, if there is one. */
  default @Nullable Object subject() {
    return null;
  }

  /** Returns what its threads call, for a report, or nothing if the steps say enough. */
  default String title() {
    return "";
  }

  /** Returns why the last violation that {@link #judge} found is one, in lines. */
  default List<String> explain() {
    return List.of();
  }

  /** Judges an execution however it ended. {@link #judge} gets those that came to their own end. */
  default @Nullable Finding findingOf(Execution execution) {
    return switch (execution.ending()) {
      case COMPLETE, BLOCKED, SPINNING, FAILED -> judge(execution);
      case RACED -> Finding.Violation.of(Property.RACE_FREE, execution);
      case TOO_LONG, UNCONTROLLED -> execution.problem();
      case DIVERGED -> Inconclusive.of(Cause.DIVERGED);
      case REDUNDANT -> null;
      case CANCELLED, RETRY -> throw new Cancelled();
    };
  }
}
