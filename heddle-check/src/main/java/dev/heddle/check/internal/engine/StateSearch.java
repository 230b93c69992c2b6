package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.kind.object.GrowthProbe;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Lasso;
import dev.heddle.check.internal.model.Obstacle;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.states.CounterSurvey;
import dev.heddle.check.internal.states.Counters;
import dev.heddle.check.internal.states.GraphExplorer;
import dev.heddle.check.internal.states.LassoRun;
import dev.heddle.check.internal.states.LongWalks;
import dev.heddle.check.internal.states.Progress;
import dev.heddle.check.internal.states.ProgressGoals;
import dev.heddle.check.internal.states.StaleVariables;
import dev.heddle.check.internal.states.StateGraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Searches the states of one case on one worker, and refines its abstraction as it goes. */
final class StateSearch {
  // It begins by comparing states exactly. If the graph grows large, long random executions show
  // which variables are counters, and the search starts again with those abstracted. If a cycle in
  // the graph then fails to repeat on the real code, it starts again and tells more gaps between
  // counters apart.

  /** A graph this large or deep may be so because of a counter. */
  private static final int STATES_BEFORE_SURVEY = 1_500;

  private static final int DEPTH_BEFORE_SURVEY = 150;
  private static final int STATES_BEFORE_ANALYSIS = 400;

  /**
   * Beyond this, the gaps between counters are told apart less finely, as each multiplies states.
   */
  private static final int STATES_BEFORE_NARROWING = 100_000;

  private static final int MOST_WIDENINGS = 2;

  /** What an execution costs besides its steps, in steps. */
  private static final int OVERHEAD = 40;

  /** The steps that it gets for a case whose schedules could be searched instead. */
  static final long QUOTA_AS_FALLBACK = 20_000_000;

  private enum Result {
    COVERED,
    VIOLATED,
    /** It could not decide, for the reason that {@link #obstacle} gives. */
    GAVE_UP,
    /** It has dropped its graph, to leave the memory to an older search. */
    CROWDED_OUT
  }

  private final Worker worker;
  private final Machine machine;

  private final Experiment experiment;
  private final Workload workload;
  private final ProgressGoals goals;
  private final SearchStats stats;
  private final long rank;
  private final StateBudget budget;
  private final CounterSurvey survey = new CounterSurvey();
  private final Deque<Integer> sizeLimits;
  private Case where;

  private final StaleVariables staleVariables;

  private Counters counters = Counters.NONE;
  private boolean mayAbstract = true;
  private boolean surveyed;
  private boolean narrowed;
  private int widenings;
  private long stepsLeft;
  private @Nullable Lasso lasso;
  private @Nullable Inconclusive obstacle;

  private StateSearch(
      Worker core, Case original, SearchStats stats, long rank, StateBudget budget) {
    this.budget = budget;
    worker = core.forStates();
    this.stats = stats;
    this.rank = rank;
    machine = worker.machine;
    where = original.under(original.conditions().trackingStates());
    experiment = where.experiment().apply(worker);
    workload = experiment.workload();
    goals = experiment.goals();
    staleVariables = new StaleVariables(machine, workload.isEndless());
    sizeLimits = new ArrayDeque<>(where.sizeLimits());
    sizeLimits.add(Integer.MAX_VALUE);
  }

  /**
   * Goes on for about {@code quota} steps. Returns null if it covered the case or found a failure,
   * and else why it did neither.
   *
   * @throws Cancelled when the time is up
   */
  static @Nullable Inconclusive settle(
      Worker worker, Case where, long quota, SearchStats stats, long rank, FirstFailure first) {
    try (StateBudget budget = new StateBudget()) {
      while (true) {
        StateSearch search = new StateSearch(worker, where, stats, rank, budget);
        switch (search.run(quota, () -> first.isOpenAt(rank))) {
          case COVERED -> {
            stats.cases.increment();
            return null;
          }
          case VIOLATED -> {
            first.offer(
                rank,
                new FailingCase(search.where, Finding.Violation.of(requireNonNull(search.lasso))));
            return null;
          }
          case GAVE_UP -> {
            return requireNonNull(search.obstacle);
          }
          case CROWDED_OUT -> budget.awaitTurn(worker.machine.status::isCancelled);
        }
      }
    }
  }

  private Result run(long quota, BooleanSupplier wanted) {
    stepsLeft = quota;
    while (true) {
      try {
        Result result = attempt(wanted);
        if (result != null) {
          return result;
        }
      } catch (GraphExplorer.Outdated e) {
        surveyed = false;
      } catch (Obstacle e) {
        return giveUp(e.finding());
      }
    }
  }

  /** Searches under the present guesses. Returns null if it has changed them. */
  private @Nullable Result attempt(BooleanSupplier wanted) {
    where = where.under(staleVariables.apply(where.conditions()));
    int widestGap = widestGap();
    GraphExplorer explorer =
        new GraphExplorer(machine, workload, goals, counters, widestGap, sizeLimits.element());
    StateGraph graph = explorer.graph();
    int nextAnalysis = STATES_BEFORE_ANALYSIS;
    int nextSurvey = STATES_BEFORE_SURVEY;
    boolean restricted = true;
    do {
      Result result = execute(explorer);
      if (result != null) {
        return result;
      }
      if (staleVariables.learn(explorer)) {
        return null;
      }
      if (stepsLeft < 0 || !wanted.getAsBoolean()) {
        return giveUp(Cause.TOO_MANY_STATES);
      }
      if (graph.size() > STATES_BEFORE_NARROWING
          && counters.count() > 0
          && !narrowed
          && widenings == 0
          && workload.isEndless()) {
        if (progress(graph).findViolation(this::trial, true)) {
          return Result.VIOLATED;
        }
        narrowed = true;
        return null;
      }
      if (graph.size() > StateBudget.MOST_STATES) {
        return giveUp(Cause.STATES_FILL_MEMORY, graph.size());
      } else if (!budget.admits(graph.size())) {
        return Result.CROWDED_OUT;
      }
      if (graph.size() >= nextAnalysis || restricted != explorer.isRestricted()) {
        nextAnalysis = Math.max(nextAnalysis, 3 * graph.size());
        restricted = explorer.isRestricted();
        // A livelock of finitely many calls is judged by running it, so only once.
        if (progress(graph).findViolation(this::trial, graph.isAbstracted())) {
          return Result.VIOLATED;
        }
      }
      if (mayAbstract
          && (graph.size() >= nextSurvey
              || (!surveyed && explorer.depth() > DEPTH_BEFORE_SURVEY))) {
        nextSurvey = 4 * Math.max(graph.size(), STATES_BEFORE_SURVEY);
        if (findsCounters(explorer)) {
          return null;
        }
      }
    } while (explorer.advance());
    return conclude(explorer);
  }

  private int widestGap() {
    return (narrowed ? 1 : workload.threads() + 1) << widenings;
  }

  private @Nullable Result execute(GraphExplorer explorer) {
    long costBefore = explorer.costOfStates();
    Execution execution =
        machine.run(workload, explorer, staleVariables.sample(where.conditions()));
    Ending ending = execution.ending();
    stepsLeft -= execution.length() + OVERHEAD + explorer.costOfStates() - costBefore;
    stats.executions.increment();
    stats.forStates.increment();

    Inconclusive unobserved = execution.unobserved();
    if (unobserved != null) {
      stats.note(rank, unobserved);
    }
    if (ending == Ending.CANCELLED) {
      throw new Cancelled();
    } else if (ending == Ending.TOO_LONG || ending == Ending.UNCONTROLLED) {
      return giveUp(execution.problem());
    } else if (ending == Ending.DIVERGED || !explorer.reachedItsStart()) {

      return giveUp(Cause.DIVERGED);
    }
    Finding finding = experiment.findingOf(execution);
    if (finding instanceof Finding.Violation violation) {
      lasso = Lasso.ending(violation.property(), explorer.decisionsToEnd());
      return Result.VIOLATED;
    }
    if (finding instanceof Inconclusive inconclusive) {
      if (inconclusive.cause().recurs()) {
        return giveUp(inconclusive);
      }
      stats.note(rank, inconclusive);
    }
    return null;
  }

  private @Nullable Result conclude(GraphExplorer explorer) {
    StateGraph graph = explorer.graph();
    Progress progress = progress(graph);
    if (progress.findViolation(this::trial, true)) {
      return Result.VIOLATED;
    }
    if (progress.isUnconfirmed()) {
      return counters.count() > 0 && widenings++ < MOST_WIDENINGS
          ? null
          : giveUp(Cause.UNCONFIRMED_LOOP);
    }
    if (explorer.refusedCall() && where.mustRecur() && !progress.canRecur(goals.recurringCalls())) {
      sizeLimits.remove();
      return null;
    }
    // Where finitely many calls are judged by their results, every value counts.
    if (graph.isAbstracted() && (!workload.isEndless() || !walks().stayWithin(explorer.places()))) {
      if (counters.count() == 0) {
        return giveUp(Cause.DIFFERS_WHEN_GROWN);
      }
      counters = Counters.NONE;
      mayAbstract = false;
      return null;
    }
    if (staleVariables.learn(explorer)) {
      return null;
    }

    if (staleVariables.sawWeakConflict()) {
      stats.abstractedMemory = true;
    }
    stats.states.add(graph.size());
    if (graph.isAbstracted()) {
      stats.noteAbstraction(widestGap());
    }
    if (explorer.refusedCall()) {
      stats.noteSizeBound(
          GrowthProbe.INSERTIONS.get(where.sizeLimits().size() + 1 - sizeLimits.size()));
    }
    return Result.COVERED;
  }

  private boolean findsCounters(GraphExplorer explorer) {
    if (!surveyed) {
      walks().survey(survey);
      surveyed = true;
    } else if (explorer.depth() > DEPTH_BEFORE_SURVEY) {
      walks().survey(survey, explorer.decisionsToDeepest());
    }
    int known = counters.count();
    counters = survey.counters();
    return counters.count() > known;
  }

  private Progress.Answer trial(Lasso candidate) {
    LassoRun run = new LassoRun(machine, workload, candidate, false);
    Finding finding = Replayer.findingOf(worker, experiment, where.conditions(), candidate, run);
    if (finding instanceof Finding.Violation violation) {
      lasso = candidate.breaking(violation.property());
      return Progress.Answer.VIOLATION;
    }
    if (!run.isConfirmed()) {
      return Progress.Answer.SPURIOUS;
    }
    if (finding instanceof Inconclusive inconclusive) {
      stats.note(rank, inconclusive);
    }
    return Progress.Answer.ALLOWED;
  }

  private Progress progress(StateGraph graph) {
    return new Progress(graph, goals, workload.isEndless());
  }

  private LongWalks walks() {
    return new LongWalks(machine, workload, goals, where.conditions(), sizeLimits.element());
  }

  private Result giveUp(Cause cause, Object... details) {
    return giveUp(Inconclusive.of(cause, details));
  }

  private Result giveUp(Inconclusive reason) {
    obstacle = reason;
    return Result.GAVE_UP;
  }
}
