package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.UnusableSpecification;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.strategy.Dpor;
import dev.heddle.check.internal.strategy.PreemptionBounded;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tries a plan's cases beyond its bounds, with a fixed effort. It can find a violation, but what it
 * leaves unfinished takes nothing from a verdict on the bounds.
 */
final class DeepSearch {
  private static final long LEAST_STEPS = 1_500_000;

  /** It may take one step for so many of the search within the bounds. */
  private static final int SHARE = 5;

  private static final long STEPS_OF_A_CASE = 20_000;
  private static final int EXECUTIONS_OF_A_LONG_CASE = 30;

  private final Plan plan;
  private long stepsLeft;
  private int cases;
  private int finished;
  private int longestPrefix;

  DeepSearch(Plan plan, long stepsWithinBounds) {
    this.plan = plan;
    stepsLeft = Math.max(LEAST_STEPS, stepsWithinBounds / SHARE);
  }

  /** Returns the first failure, if any. */
  @Nullable FailingCase run(Worker worker) {
    try {
      List<Case> deep = plan.deepen(worker);
      cases = deep.size();
      for (int i = 0; i < cases && stepsLeft > 0; i++) {
        FailingCase found = search(worker, deep.get(i));
        if (found != null) {
          return found;
        }
      }
    } catch (Cancelled | Shortcut.Unfit | UnusableSpecification | BadInputException e) {
      // The report counts the cases that were finished.
      cases = Math.max(cases, finished + 1);
    }
    return null;
  }

  void describe(Bounds bounds) {
    if (cases > 0) {
      bounds
          .fact("deepScenarios", cases)
          .fact("deepFinished", finished)
          .line(
              "deep states",
              "beyond the bounds, "
                  + Text.count(cases, "scenario")
                  + " of 2 calls just before new code is reached; "
                  + (finished == cases ? "all" : finished)
                  + " searched to the end"
                  + (longestPrefix == 0
                      ? ""
                      : ", after up to " + Text.count(longestPrefix, "call")));
    }
  }

  private @Nullable FailingCase search(Worker worker, Case where) {
    Experiment experiment = where.experiment().apply(worker);
    SearchStats stats = new SearchStats(false);
    Batch batch = attempt(worker, experiment, new Batch(new Dpor(), where, 0, stats));
    if (batch.stop == Batch.Stop.OUT_OF_QUOTA) {
      // A depth-first search that is cut short has varied only the end of its schedules.
      batch = attempt(worker, experiment, new Batch(new PreemptionBounded(1), where, 0, stats));
    } else if (batch.stop == Batch.Stop.EXHAUSTED
        && batch.loop == null
        && stats.obstacle() == null) {
      finished++;
      longestPrefix =
          Math.max(longestPrefix, requireNonNull(where.scenario()).callsBeforeRivalry());
    }
    return batch.violation == null ? null : new FailingCase(where, batch.violation);
  }

  private Batch attempt(Worker worker, Experiment experiment, Batch batch) {
    if (batch.run(worker.machine, experiment, STEPS_OF_A_CASE, Long.MAX_VALUE)
        == Batch.Stop.OUT_OF_QUOTA) {
      batch.run(
          worker.machine,
          experiment,
          (long) EXECUTIONS_OF_A_LONG_CASE * batch.longestExecution,
          Long.MAX_VALUE);
    }
    stepsLeft -= batch.steps;
    return batch;
  }
}
