package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Host;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.strategy.Dpor;
import dev.heddle.check.internal.strategy.Sampler;
import dev.heddle.check.internal.strategy.ScheduleRecorder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs some of one strategy's executions of one case, and has each judged. */
final class Batch {
  /** What an execution costs besides its steps, in steps. */
  private static final int OVERHEAD = 20;

  /** A race that nobody asked about is looked for in so many executions, then in one of so many. */
  private static final int RACE_SAMPLE = 32;

  /** A sampler stops keeping whole traces after one of this length, as it is faster without. */
  private static final int LONGEST_SAMPLED_TRACE = 20_000;

  /** Why it stopped. */
  enum Stop {
    /** The strategy has no more executions. */
    EXHAUSTED,
    /** It has had its steps or its schedules. */
    OUT_OF_QUOTA,
    /** Further executions would be as inconclusive as the last. */
    HOPELESS,
    VIOLATED
  }

  final Strategy strategy;
  final long rank;

  /** The case, whose tracking a sampler may change. */
  Case where;

  /** Null until it has run. */
  @Nullable Stop stop;

  Finding.@Nullable Violation violation;

  /** Why an execution may have had no end. A search of states may still settle that. */
  @Nullable Inconclusive loop;

  /** Whether a spin was cut short that only a search of states can show to be harmless. */
  boolean mayHideLivelock;

  long steps;

  /** How many executions ran to their end, with nothing wrong. */
  long complete;

  int longestExecution;
  int mostThreads;

  private final SearchStats stats;
  private long executions;

  Batch(Strategy strategy, Case where, long rank, SearchStats stats) {
    this.strategy = strategy;
    this.where = where;
    this.rank = rank;
    this.stats = stats;
  }

  /** Returns one that goes on where this stopped. */
  Batch sequel(long newRank) {
    Batch sequel = new Batch(strategy, where, newRank, stats);
    sequel.executions = executions;
    return sequel;
  }

  /**
   * Goes on for about {@code mostSteps} steps. Counting steps, not time, makes a search repeatable.
   *
   * @throws Cancelled when the time is up
   */
  Stop run(Host host, Experiment experiment, long mostSteps, long mostComplete) {
    Stop reason = null;
    while (reason == null) {
      reason =
          steps < mostSteps && complete < mostComplete
              ? runOne(host, experiment)
              : Stop.OUT_OF_QUOTA;
    }
    stop = reason;
    return reason;
  }

  private @Nullable Stop runOne(Host host, Experiment experiment) {
    boolean isTraced = where.conditions().tracking() == Tracking.TRACE;
    Execution execution =
        host.run(experiment.workload(), strategy, isTraced ? nextConditions() : where.conditions());
    Ending ending = execution.ending();
    if (ending == Ending.CANCELLED) {
      throw new Cancelled();
    }
    measure(execution);
    mayHideLivelock = mayHideLivelock || (strategy instanceof Dpor && execution.mayHideLivelock());
    if (ending == Ending.DIVERGED || !strategy.followedItsPlan()) {
      stats.note(rank, Inconclusive.of(Cause.DIVERGED));
      return Stop.EXHAUSTED;
    }
    if (isTraced && outgrowsTraces(execution, experiment)) {
      // The sampler runs the same execution again, from now on without a trace.
      where = where.under(where.conditions().with(Tracking.RECENT));
      return null;
    }
    boolean counts = ending != Ending.REDUNDANT && strategy.ownsExecution();
    // The oracle needs the order that a reduction works out, and may overwrite the trace. But an
    // execution without a trace must be repeated for its schedule, before the strategy moves on.
    boolean hasMore = isTraced && strategy.next(execution);
    Finding finding = experiment.findingOf(execution);
    if (counts) {
      complete += finding == null ? 1 : 0;
      stats.countExecution(strategy instanceof Sampler, finding == null);
    }
    if (finding instanceof Finding.Violation found) {
      violation = isTraced ? found : withSchedule(found, host, experiment);
      return Stop.VIOLATED;
    }
    hasMore = isTraced ? hasMore : strategy.next(execution);
    if (finding instanceof Inconclusive inconclusive) {
      if (ending == Ending.TOO_LONG || inconclusive.cause() == Cause.POSSIBLE_LIVELOCK) {
        loop = inconclusive;
      } else {
        stats.note(rank, inconclusive);
      }
      if (inconclusive.cause().recurs() && hasMore) {
        return Stop.HOPELESS;
      }
    }
    return hasMore ? null : Stop.EXHAUSTED;
  }

  private boolean outgrowsTraces(Execution execution, Experiment experiment) {
    return strategy instanceof Sampler
        && (execution.ending() == Ending.TOO_LONG
            || (execution.length() > LONGEST_SAMPLED_TRACE
                && execution.ending() == Ending.COMPLETE))
        && canRunLong(experiment, where);
  }

  /** Calls are told by their places in the trace, and weak memory needs every access. */
  static boolean canRunLong(Experiment experiment, Case where) {
    return experiment.workload().awaitsStartedThreads()
        && !where.conditions().memory().judgesOrder();
  }

  private Finding.Violation withSchedule(
      Finding.Violation found, Host host, Experiment experiment) {
    ScheduleRecorder recorder = new ScheduleRecorder();
    Execution again =
        host.run(experiment.workload(), strategy, where.conditions(), List.of(recorder));
    if (again.ending() == Ending.CANCELLED) {
      throw new Cancelled();
    }
    steps += again.length();
    return new Finding.Violation(found.property(), recorder.schedule(), List.of());
  }

  private Conditions nextConditions() {
    Conditions conditions = where.conditions();
    boolean sampled =
        executions % RACE_SAMPLE == 0 || (executions < RACE_SAMPLE && rank < RACE_SAMPLE);
    executions++;
    return sampled
            && stats.seeksRaceAt(rank)
            && conditions.memory().races() == MemoryRules.Races.IGNORED
        ? conditions.under(conditions.memory().with(MemoryRules.Races.NOTED))
        : conditions;
  }

  private void measure(Execution execution) {
    steps += execution.length() + OVERHEAD;
    stats.steps.add(execution.length());
    longestExecution = Math.max(longestExecution, execution.length());
    mostThreads = Math.max(mostThreads, execution.threadCount());
    if (execution.hasDataRace() && execution.ending() != Ending.RACED) {
      stats.races.offer(
          rank, new FailingCase(where, Finding.Violation.of(Property.RACE_FREE, execution)));
    }
    stats.noteDependencies(rank, execution);
  }
}
