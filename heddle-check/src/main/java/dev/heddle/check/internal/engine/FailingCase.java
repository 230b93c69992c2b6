package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.Tracking;

/** A case, and an execution of it that breaks a property. */
record FailingCase(Case where, Finding.Violation violation) {
  /** Tells whether its execution is small enough for the strategies that keep a whole trace. */
  boolean fitsExhaustiveSearch() {
    return where.conditions().tracking() == Tracking.TRACE
        && violation.schedule().threadCount() <= Strategy.MOST_THREADS_IN_A_MASK;
  }
}
