package dev.heddle.check.internal.model;

import dev.heddle.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What was wrong with an execution, or why that is not known. */
public sealed interface Finding permits Finding.Violation, Inconclusive {
  /**
   * It, or a reordering of it, broke a property.
   *
   * @param constraints what a reordering must keep to for the violation to show
   * @param lasso the execution, if a search of states found it. The schedule is then empty
   */
  record Violation(
      Property property,
      Schedule schedule,
      List<Schedule.Constraint> constraints,
      @Nullable Lasso lasso)
      implements Finding {
    public Violation(Property property, Schedule schedule, List<Schedule.Constraint> constraints) {
      this(property, schedule, constraints, null);
    }

    public static Violation of(Property property, Execution execution) {
      return new Violation(property, execution.schedule(), List.of());
    }

    public static Violation of(Lasso lasso) {
      return new Violation(lasso.property(), Schedule.EMPTY, List.of(), lasso);
    }
  }
}
