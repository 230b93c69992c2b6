package dev.heddle.check.internal.kind;

import dev.heddle.Property;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Oracle;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges an execution by how it ended alone: by an exception, or with threads that cannot go on.
 */
public record EndingOracle(Set<Property> properties) implements Oracle {
  @Override
  public @Nullable Finding judge(Execution execution) {
    Ending ending = execution.ending();
    if (ending == Ending.FAILED) {
      return Finding.Violation.of(Property.NO_EXCEPTION, execution);
    }
    Property broken =
        properties.contains(Property.DEADLOCK_FREE)
            ? Property.DEADLOCK_FREE
            : Property.STARVATION_FREE;
    if (ending == Ending.COMPLETE || !properties.contains(broken)) {
      return null;
    }
    return ending == Ending.SPINNING && !execution.conditions().tracksStates()
        ? Inconclusive.of(Cause.POSSIBLE_LIVELOCK)
        : Finding.Violation.of(broken, execution);
  }
}
