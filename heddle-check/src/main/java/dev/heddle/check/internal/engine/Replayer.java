package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.judge.Cancelled;
import dev.heddle.check.internal.judge.Experiment;
import dev.heddle.check.internal.judge.Finding;
import dev.heddle.check.internal.judge.ScenarioCheck;
import dev.heddle.check.internal.report.Counterexample;
import dev.heddle.check.internal.report.Narrator;
import dev.heddle.check.internal.runtime.Conditions;
import dev.heddle.check.internal.runtime.Ending;
import dev.heddle.check.internal.search.Schedule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one given schedule. */
final class Replayer {
  /** A counterexample that was run again and seen to fail. */
  record Confirmed(Property property, Counterexample counterexample) {}

  private Replayer() {}

  /** Replays a schedule and describes it. Returns null if it breaks nothing. */
  static @Nullable Confirmed confirm(Worker worker, Case where, Schedule schedule) {
    Experiment experiment = where.experiment().apply(worker);
    Finding.Violation violation = violationOf(worker, experiment, where.conditions(), schedule);
    if (violation == null) {
      return null;
    }
    // Judging and explaining overwrite the trace, so the one to show is run last.
    ScenarioCheck scenario = experiment instanceof ScenarioCheck check ? check : null;
    List<String> reasons = scenario == null ? List.of() : scenario.explain();
    Ending ending = run(worker, experiment, where.conditions().forReport(), schedule);
    if (ending == Ending.DIVERGED) {
      return null;
    }
    Narrator narrator = new Narrator(worker.machine, scenario == null ? null : scenario.calls());
    return new Confirmed(violation.property(), narrator.tell(ending, reasons));
  }

  static Finding.@Nullable Violation violationOf(
      Worker worker, Experiment experiment, Conditions conditions, Schedule schedule) {
    return switch (run(worker, experiment, conditions, schedule)) {
      case COMPLETE, BLOCKED, SPINNING, FAILED ->
          experiment.judge(worker.machine, worker.machine.ending(), null)
                  instanceof Finding.Violation violation
              ? violation
              : null;
      default -> null;
    };
  }

  static Ending run(
      Worker worker, Experiment experiment, Conditions conditions, Schedule schedule) {
    Ending ending = worker.machine.run(experiment.workload(), schedule.replay(), conditions);
    if (ending == Ending.CANCELLED) {
      throw new Cancelled();
    }
    return ending;
  }
}
