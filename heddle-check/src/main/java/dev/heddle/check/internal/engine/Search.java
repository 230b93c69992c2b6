package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.Experiment;
import dev.heddle.check.internal.kind.Plan;
import dev.heddle.check.internal.kind.Worker;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.strategy.Sampler;
import dev.heddle.check.internal.strategy.StrategyName;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches the cases of a plan on all workers, until one fails or there is no point in going on.
 */
final class Search {
  // The result must not depend on timing or on the number of workers. So effort is counted in
  // steps, every piece of work has a rank, and of several failures the one of the lowest rank is
  // reported: the one that a single worker, going through the work in order, would have met first.
  //
  // A case is searched in rounds. In each, its portfolio names some batches, each batch runs for a
  // fixed number of steps, and only then is the next round planned. Most cases are small, so each
  // first goes to one worker alone. One that proves large waits until the end, where it cannot hide
  // an easier bug, and then all workers share the batches of its rounds.

  private static final long STEPS_OF_A_BATCH = 50_000;
  private static final long MOST_STEPS_ALONE = 4_000_000;

  /** After so many steps, a search of states is more likely to finish than one of schedules. */
  private static final long STEPS_BEFORE_STATES = 400_000;

  private static final long STEPS_BEFORE_STATES_IF_SAMPLING = 4_000_000;

  private final CheckSpec spec;
  private final Workers workers;
  private final SearchStats stats;
  private final FirstFailure first = new FirstFailure();
  private final TreeMap<Long, CaseSearch> postponed = new TreeMap<>();
  private long handedOut;

  private record Ranked(long rank, Case where) {}

  Search(CheckSpec spec, Workers workers, SearchStats stats) {
    this.spec = spec;
    this.workers = workers;
    this.stats = stats;
  }

  /** Returns the failure that was found, even if the time ran out afterwards. */
  @Nullable FailingCase failure() {
    return first.before(stats.endOfHope());
  }

  /**
   * Searches all of a plan, from its preparation on.
   *
   * @throws Cancelled when the time is up
   */
  void run(Plan plan) {
    workers.onFirst(
        worker -> {
          plan.prepare(worker);
          return true;
        });
    Shard shard = spec.get(Setting.SHARD);
    if (plan.isSingle()) {
      new CaseSearch(requireNonNull(plan.next()), 0, shard).proceed(null);
      return;
    }
    do {
      run(plan::next, shard);
    } while (first.isEmpty() && plan.widen());
  }

  /** Searches the cases that a supplier gives before its first null. */
  void run(Supplier<@Nullable Case> cases, Shard shard) {
    long firstRank = handedOut;
    workers.onAll(
        worker -> {
          for (Ranked next = take(cases, shard, firstRank);
              next != null;
              next = take(cases, shard, firstRank)) {
            searchAlone(worker, next);
          }
        });
    for (CaseSearch large : postponed.values()) {
      if (first.isEmpty() && !stats.isHopeless()) {
        large.proceed(null);
      }
    }
    postponed.clear();
  }

  private synchronized @Nullable Ranked take(
      Supplier<@Nullable Case> cases, Shard shard, long firstRank) {
    while (isWanted(handedOut)) {
      Case next = cases.get();
      if (next == null) {
        return null;
      }
      if (shard.has(handedOut++ - firstRank)) {
        return new Ranked(handedOut - 1, next);
      }
    }
    return null;
  }

  private boolean isWanted(long rank) {
    return first.isOpenAt(rank) && rank < stats.endOfHope();
  }

  private void searchAlone(Worker worker, Ranked next) {
    if (next.where.conditions().tracksStates()) {
      Inconclusive obstacle =
          StateSearch.settle(worker, next.where, Long.MAX_VALUE, stats, next.rank, first);
      if (obstacle != null && first.isOpenAt(next.rank)) {
        stats.note(next.rank, obstacle);
      }
      return;
    }
    CaseSearch search = new CaseSearch(next.where, next.rank, Shard.WHOLE);
    if (!search.proceed(worker)) {
      synchronized (this) {
        postponed.put(next.rank, search);
      }
    }
  }

  /** The search of one case's schedules. */
  private final class CaseSearch {
    private final Case where;
    private final Portfolio portfolio;
    private final boolean isSharded;
    private final Map<Worker, Experiment> experiments = new ConcurrentHashMap<>(2);
    private boolean triedStates;
    private boolean mayHideLivelock;

    CaseSearch(Case where, long rank, Shard shard) {
      this.where = where;
      portfolio = new Portfolio(where, rank, spec, shard, stats);
      isSharded = shard.count() > 1;
    }

    /** Goes on, on one worker or else on all. Returns false if it is too large for the one. */
    boolean proceed(@Nullable Worker alone) {
      while (alone == null || portfolio.steps < MOST_STEPS_ALONE) {
        List<Batch> round = portfolio.nextRound(alone == null);
        run(round, alone);
        portfolio.takeBack(round);
        if (isSettledBy(round, alone) || (alone != null && !isWanted(portfolio.rank))) {
          return true;
        }
      }
      experiments.clear();
      return false;
    }

    private void run(List<Batch> round, @Nullable Worker alone) {
      AtomicInteger taken = new AtomicInteger();
      AtomicInteger wanted = new AtomicInteger(round.size());
      Consumer<Worker> work =
          worker -> {
            for (int index = taken.getAndIncrement();
                index < wanted.get();
                index = taken.getAndIncrement()) {
              Batch batch = round.get(index);
              batch.run(
                  worker.machine,
                  experiments.computeIfAbsent(worker, where.experiment()),
                  STEPS_OF_A_BATCH,
                  portfolio.allowanceOf(round, index));
              if (batch.violation != null) {
                first.offer(batch.rank, new FailingCase(batch.where, batch.violation));
              }
              if (batch.violation != null || isEndless(batch)) {
                wanted.accumulateAndGet(index, Math::min);
              }
            }
          };
      if (alone == null) {
        workers.onAll(work);
      } else {
        work.accept(alone);
      }
    }

    /** Tells whether even a sampler, which needs no trace, has met an execution without end. */
    private boolean isEndless(Batch batch) {
      return batch.stop == Batch.Stop.HOPELESS
          && batch.loop != null
          && batch.where.conditions().tracking() == Tracking.RECENT;
    }

    private boolean isSettledBy(List<Batch> round, @Nullable Worker alone) {
      for (Batch batch : round) {
        if (isEndless(batch)) {
          stats.abandonHopeAt(batch.rank, requireNonNull(batch.loop));
          return true;
        } else if (batch.violation != null) {
          return true;
        }
      }
      if (wantsStates(round) && statesSettle(alone)) {
        return true;
      }
      for (Batch batch : round) {
        mayHideLivelock |= batch.mayHideLivelock;
        if (batch.loop != null) {
          noteLoop(batch, batch.loop, alone);
        }
      }
      boolean isHopeless =
          alone == null ? stats.isHopeless() : round.get(0).stop == Batch.Stop.HOPELESS;
      if (alone == null
          && portfolio.isCovered()
          && portfolio.favoursSampling()
          && stats.canOnlyPass(spec)) {
        portfolio.abandonCover();
      }
      if (portfolio.isCovered() && mayHideLivelock) {
        if (!triedStates && statesSettle(alone)) {
          return true;
        }
        stats.note(portfolio.rank, Inconclusive.of(Cause.POSSIBLE_LIVELOCK));
      }
      if (portfolio.isCovered() || isHopeless) {
        stats.cases.increment();
        return true;
      }
      // With no number of schedules to reach, a sampler would never get to the next case.
      boolean movesOn =
          alone != null && spec.strategy().onlySamples() && !spec.has(Setting.SCHEDULES);
      if (portfolio.hasPassed() || movesOn) {
        stats.cases.increment();
        stats.leftUncovered = true;
        return true;
      }
      return false;
    }

    private void noteLoop(Batch batch, Inconclusive loop, @Nullable Worker alone) {
      boolean isTooLarge =
          loop.cause() != Cause.POSSIBLE_LIVELOCK && !(batch.strategy instanceof Sampler);
      boolean fitsSamplers =
          loop.cause() == Cause.TOO_MANY_THREADS_TO_COVER
              || Batch.canRunLong(experiments.values().iterator().next(), where);
      if (alone == null && isTooLarge && fitsSamplers && portfolio.hasSamplers()) {
        stats.noteUncoverable(loop);
        portfolio.abandonCover();
      } else {
        stats.note(batch.rank, loop);
      }
    }

    /** The states are tried once, if the schedules have no end or are many. */
    private boolean wantsStates(List<Batch> round) {
      if (triedStates) {
        return false;
      }
      for (Batch batch : round) {
        if (batch.loop != null
            && (batch.loop.cause() == Cause.POSSIBLE_LIVELOCK || !spec.has(Setting.SCHEDULES))) {
          return true;
        }
      }
      // States cannot be sharded, and know nothing of preemptions.
      boolean suits =
          !isSharded
              && (spec.strategy() == StrategyName.AUTO || spec.strategy() == StrategyName.DPOR);
      return suits
          && !portfolio.isCovered()
          && !portfolio.hasPassed()
          && portfolio.steps
              >= (portfolio.favoursSampling()
                  ? STEPS_BEFORE_STATES_IF_SAMPLING
                  : STEPS_BEFORE_STATES);
    }

    private boolean statesSettle(@Nullable Worker alone) {
      triedStates = true;
      Function<Worker, Boolean> job =
          worker ->
              StateSearch.settle(
                      worker, where, StateSearch.QUOTA_AS_FALLBACK, stats, portfolio.rank, first)
                  == null;
      return alone == null ? workers.onFirst(job) : job.apply(alone);
    }
  }
}
