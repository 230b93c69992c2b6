package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Lasso;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.check.internal.narration.Liveness;
import dev.heddle.check.internal.narration.Narrator;
import dev.heddle.check.internal.spec.PropertyGroups;
import dev.heddle.check.internal.states.LassoRun;
import dev.heddle.check.internal.strategy.Replay;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one given schedule, or one lasso. */
final class Replayer {
  /** A counterexample that was run again and seen to fail. */
  record Confirmed(Property property, Counterexample counterexample) {}

  private Replayer() {}

  /** Replays a violation and describes it. Returns null if it breaks nothing. */
  static @Nullable Confirmed confirm(
      Worker core, Case where, Schedule schedule, @Nullable Lasso lasso) {
    Worker worker = lasso == null ? core : core.forStates();
    Experiment experiment = where.experiment().apply(worker);
    Machine machine = worker.machine;
    List<String> reasons = new ArrayList<>();
    Finding finding;
    if (lasso == null) {
      finding = violationOf(worker, experiment, where.conditions(), schedule);
    } else {
      LassoRun run = new LassoRun(machine, experiment.workload(), lasso, false);
      finding = findingOf(worker, experiment, where.conditions(), lasso, run);
      if (finding instanceof Finding.Violation violation
          && !PropertyGroups.CONSISTENCY.contains(violation.property())) {
        reasons.addAll(Liveness.explain(machine, lasso, run, experiment.goals()));
      }
    }
    if (!(finding instanceof Finding.Violation violation)) {
      return null;
    }
    // Judging and explaining overwrite the trace, so the one to show is run last.
    reasons.addAll(experiment.explain());
    Ending ending =
        run(
            worker,
            experiment,
            where.conditions().forReport(schedule),
            once(worker, experiment, schedule, lasso));
    return ending == Ending.DIVERGED
        ? null
        : new Confirmed(
            violation.property(), new Narrator(machine, experiment).tell(ending, reasons));
  }

  /** Runs a failure again with call stacks, and returns the machine that has its trace. */
  static Machine rerunForReport(Worker core, FailingCase failing) {
    Lasso lasso = failing.violation().lasso();
    Worker worker = lasso == null ? core : core.forStates();
    Experiment experiment = failing.where().experiment().apply(worker);
    run(
        worker,
        experiment,
        failing.where().conditions().forReport(failing.violation().schedule()),
        once(worker, experiment, failing.violation().schedule(), lasso));
    return worker.machine;
  }

  /** Describes the first race of an execution in which races were allowed, if it has one. */
  static @Nullable String raceIn(Worker worker, Case where, Schedule schedule) {
    Conditions conditions = where.conditions();
    Experiment experiment = where.experiment().apply(worker);
    Ending ending =
        run(
            worker,
            experiment,
            conditions
                .under(conditions.memory().with(MemoryRules.Races.FORBIDDEN))
                .forReport(schedule),
            new Replay(schedule));
    return ending == Ending.RACED ? new Narrator(worker.machine, experiment).tellRace() : null;
  }

  static Finding.@Nullable Violation violationOf(
      Worker worker, Experiment experiment, Conditions conditions, Schedule schedule) {
    return judge(worker, experiment, run(worker, experiment, conditions, new Replay(schedule)))
            instanceof Finding.Violation violation
        ? new Finding.Violation(
            violation.property(),
            conditions.tracking() == Tracking.TRACE ? violation.schedule() : schedule,
            violation.constraints())
        : null;
  }

  /** Runs a lasso. Returns null if it is not what it says, or if nothing is wrong with it. */
  static @Nullable Finding findingOf(
      Worker worker, Experiment experiment, Conditions conditions, Lasso lasso, LassoRun run) {
    Ending ending = run.run(conditions);
    if (ending == Ending.CANCELLED) {
      throw new Cancelled();
    }
    if (!run.isConfirmed()) {
      return null;
    }
    return lasso.needsOracle() ? judge(worker, experiment, ending) : Finding.Violation.of(lasso);
  }

  static Ending run(
      Worker worker, Experiment experiment, Conditions conditions, Strategy strategy) {
    Ending ending = worker.machine.run(experiment.workload(), strategy, conditions).ending();
    if (ending == Ending.CANCELLED) {
      throw new Cancelled();
    }
    return ending;
  }

  private static Strategy once(
      Worker worker, Experiment experiment, Schedule schedule, @Nullable Lasso lasso) {
    return lasso == null
        ? new Replay(schedule)
        : new LassoRun(worker.machine, experiment.workload(), lasso, true);
  }

  private static @Nullable Finding judge(Worker worker, Experiment experiment, Ending ending) {
    boolean hasEnded =
        ending != Ending.TOO_LONG && ending != Ending.UNCONTROLLED && ending != Ending.DIVERGED;
    return hasEnded ? experiment.findingOf(worker.machine.execution()) : null;
  }
}
