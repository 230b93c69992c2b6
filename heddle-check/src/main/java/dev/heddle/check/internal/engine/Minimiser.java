package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.scenario.Scenario;
import dev.heddle.check.internal.strategy.Dpor;
import dev.heddle.check.internal.strategy.LooseReplay;
import dev.heddle.check.internal.strategy.Reordering;
import dev.heddle.check.internal.strategy.Replay;
import dev.heddle.check.internal.strategy.Unreduced;

/** Makes a failure as easy to read as a bounded effort can: fewer calls, then fewer switches. */
final class Minimiser {
  private static final long QUOTA_PER_ATTEMPT = 200_000;
  private static final long QUOTA_FOR_SWITCHES = 1_500_000;

  /** A search from no switches upwards can hope to reach about so many. */
  private static final int FEW_SWITCHES = 5;

  private static final int LEAST_RUNS_FOR_MERGING = 80;

  private final Plan plan;
  private final Worker worker;
  private final Property property;
  private FailingCase best;

  Minimiser(Plan plan, Worker worker, FailingCase found) {
    this.plan = plan;
    this.worker = worker;
    property = found.violation().property();
    best = found;
  }

  /** Returns the best so far. Its schedule may need {@link #straighten} to show the violation. */
  FailingCase best() {
    return best;
  }

  /**
   * Drops what calls it can, and does without spurious events, early timeouts and stale reads if it
   * can.
   */
  void shrink() {
    if (!best.fitsExhaustiveSearch()) {
      return;
    }
    Scenario scenario = best.where().scenario();
    for (int part = scenario == null ? -1 : scenario.size() - 1; part >= 0; part--) {
      Case smaller = plan.without(best.where(), part);
      if (smaller != null) {
        attempt(smaller, new Dpor(), QUOTA_PER_ATTEMPT);
      }
    }
    replay(best.where(), best.violation().schedule());
    if (worker.machine.execution().dependsOn(Execution.Dependency.DISTURBANCE)) {
      attempt(best.where().under(best.where().conditions().calm()), new Dpor(), QUOTA_FOR_SWITCHES);
    }
    Conditions conditions = best.where().conditions();
    if (conditions.memory().isWeak()) {
      attempt(
          best.where().under(conditions.under(conditions.memory().withoutMisses())),
          new Dpor(),
          QUOTA_FOR_SWITCHES);
    }
  }

  /** Finds a schedule in which the violation itself shows. Returns false if none replays. */
  boolean straighten() {
    Finding.Violation found = best.violation();
    if (!best.fitsExhaustiveSearch()) {
      return confirm(found.schedule());
    }
    Ending ending = replay(best.where(), found.schedule());
    if (ending == Ending.DIVERGED) {
      return false;
    }
    Execution execution = worker.machine.execution();
    boolean canReorder = execution.threadCount() <= Strategy.MOST_THREADS_IN_A_MASK;
    return (canReorder && confirm(Reordering.of(execution, found.constraints())))
        || confirm(found.schedule());
  }

  /** Looks for a schedule with fewer switches, from none upwards. */
  void reduceSwitches() {
    if (best.violation().schedule().switches() > FEW_SWITCHES) {
      mergeTurns();
    }
    if (!best.fitsExhaustiveSearch()) {
      return;
    }
    preemptOnce();
    long quota = QUOTA_FOR_SWITCHES;
    for (int switches = 0;
        switches < best.violation().schedule().switches() && quota > 0;
        switches++) {
      quota -= attempt(best.where(), new Unreduced(switches), quota);
    }
  }

  /** Tries one early preemption, which an execution too long for the search below often needs. */
  private void preemptOnce() {
    FailingCase before = best;
    Schedule whole = before.violation().schedule();
    long quota = QUOTA_FOR_SWITCHES;
    for (int steps = 1; steps < whole.length() && quota > 0; steps++) {
      quota -= attempt(before.where(), LooseReplay.preemptingAfter(whole, steps), 1);
      if (best.violation().schedule().switches() < whole.switches()) {
        return;
      }
      best = before;
    }
  }

  /** Takes the strategy's violation as the best, if it finds one. Returns the steps it took. */
  private long attempt(Case where, Strategy strategy, long quota) {
    Batch batch = new Batch(strategy, where, 0, new SearchStats(false));
    batch.run(worker.machine, where.experiment().apply(worker), quota, Long.MAX_VALUE);
    if (batch.violation != null && batch.violation.property() == property) {
      best = new FailingCase(where, batch.violation);
    }
    return batch.steps;
  }

  private void mergeTurns() {
    Schedule failing = best.violation().schedule();
    long runs = Math.max(LEAST_RUNS_FOR_MERGING, QUOTA_FOR_SWITCHES / (failing.length() + 1));
    TurnMerger.shorten(
        failing,
        runs,
        candidate -> {
          FailingCase before = best;
          attempt(best.where(), new LooseReplay(candidate), 1);
          if (best.violation().schedule().switches() >= before.violation().schedule().switches()) {
            best = before;
          }
          return best.violation().schedule();
        });
  }

  private boolean confirm(Schedule schedule) {
    Experiment experiment = best.where().experiment().apply(worker);
    Finding.Violation violation =
        Replayer.violationOf(worker, experiment, best.where().conditions(), schedule);
    if (violation != null) {
      best = new FailingCase(best.where(), violation);
    }
    return violation != null;
  }

  private Ending replay(Case where, Schedule schedule) {
    return Replayer.run(
        worker, where.experiment().apply(worker), where.conditions(), new Replay(schedule));
  }
}
