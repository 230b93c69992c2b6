package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.strategy.Dpor;
import dev.heddle.check.internal.strategy.PreemptionBounded;
import dev.heddle.check.internal.strategy.Sampler;
import dev.heddle.check.internal.strategy.StrategyName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The strategies that search one case, and how the effort of each round is shared among them. */
final class Portfolio {
  /** An exhaustive search is split into this many parts, however many cores there are. */
  private static final int PARTS = 32;

  private static final int PARTS_PER_SAMPLER = 8;

  /** How many parts run in a round, where the samplers have most of the effort. */
  private static final int PARTS_BESIDE_SAMPLERS = 3;

  // An exhaustive search seldom finishes once an execution is larger than this.
  private static final int STEPS_OF_A_LARGE_CASE = 2_000;
  private static final int THREADS_OF_A_LARGE_CASE = 8;

  final Case where;
  final long rank;

  /** The steps of all its strategies so far. */
  long steps;

  private final StrategyName strategy;
  private final @Nullable Long schedules;
  private final SearchStats stats;
  private final long seed;

  /** The parts of the exhaustive search that have executions left. */
  private final Deque<Batch> parts = new ArrayDeque<>();

  private @Nullable Deque<Batch> samplers;
  private boolean isAbandoned;
  private boolean isLarge;
  private long complete;
  private long batches;

  Portfolio(Case where, long rank, CheckSpec spec, Shard shard, SearchStats stats) {
    this.where = where;
    this.rank = rank;
    this.stats = stats;
    strategy = spec.strategy();
    schedules = spec.find(Setting.SCHEDULES);
    seed = Tags.mix(where.conditions().seed() + Tags.mix(rank)) + shard.number();
    if (strategy.onlySamples()) {
      isAbandoned = true;
    } else if (strategy == StrategyName.BOUNDED) {
      int most = Objects.requireNonNullElse(spec.find(Setting.PREEMPTIONS), Integer.MAX_VALUE);
      parts.add(new Batch(new PreemptionBounded(most), where, rank, stats));
    } else {
      parts.add(new Batch(new Dpor(shard), where, rank, stats));
    }
  }

  /** Tells whether the exhaustive search has come to its end. */
  boolean isCovered() {
    return parts.isEmpty() && !isAbandoned;
  }

  /** Tells whether it has run all the schedules that were asked for. */
  boolean hasPassed() {
    return schedules != null && complete >= schedules;
  }

  boolean hasSamplers() {
    return strategy.samples();
  }

  /** Tells whether sampling is the likelier way to a verdict. */
  boolean favoursSampling() {
    return hasSamplers() && (isLarge || isAbandoned || schedules != null);
  }

  /** Gives up the exhaustive search, and leaves the case to the samplers. */
  void abandonCover() {
    isAbandoned = true;
    parts.clear();
  }

  /** Returns the next round's batches. One worker alone takes the parts or samplers in turn. */
  List<Batch> nextRound(boolean isShared) {
    if (!isShared) {
      return List.of((parts.isEmpty() ? samplers() : parts).remove().sequel(rank));
    }
    // A small case is finished by its first round, and so is never sampled.
    boolean samples = hasSamplers() && (steps > 0 || isAbandoned);
    split();
    List<Batch> round = new ArrayList<>();
    if (samples && favoursSampling()) {
      move(samplers(), samplers().size(), round);
      move(parts, PARTS_BESIDE_SAMPLERS, round);
    } else {
      move(parts, PARTS, round);
      if (samples) {
        move(samplers(), Math.max(1, round.size() / PARTS_PER_SAMPLER), round);
      }
    }
    return round;
  }

  /** Returns how many schedules one of a round's batches may complete, so that none is too many. */
  long allowanceOf(List<Batch> round, int index) {
    if (schedules == null || !countsAsSample(round.get(index))) {
      return Long.MAX_VALUE;
    }
    long sharers = round.stream().filter(this::countsAsSample).count();
    long earlier = round.stream().limit(index).filter(this::countsAsSample).count();
    return (schedules - complete) / sharers + (earlier < (schedules - complete) % sharers ? 1 : 0);
  }

  /** Takes back the batches of a round that has ended. */
  void takeBack(List<Batch> round) {
    for (Batch batch : round) {
      steps += batch.steps;
      complete += countsAsSample(batch) ? batch.complete : 0;
      isLarge |=
          batch.longestExecution > STEPS_OF_A_LARGE_CASE
              || batch.mostThreads > THREADS_OF_A_LARGE_CASE;
      if (batch.strategy instanceof Dpor part) {
        part.grantRequests().forEach(this::addPart);
      }
      if (batch.strategy instanceof Sampler) {
        samplers().add(batch);
      } else if (batch.stop != Batch.Stop.EXHAUSTED) {
        parts.add(batch);
      }
    }
  }

  /** The executions of a depth-first search are much alike, so they count only if no others run. */
  private boolean countsAsSample(Batch batch) {
    return batch.strategy instanceof Sampler || !hasSamplers();
  }

  private void move(Deque<Batch> waiting, int most, List<Batch> round) {
    for (int left = most; left > 0 && !waiting.isEmpty(); left--) {
      round.add(waiting.remove().sequel(rank + batches++));
    }
  }

  private Deque<Batch> samplers() {
    if (samplers == null) {
      samplers = new ArrayDeque<>();
      for (Sampler sampler : strategy.samplers(seed)) {
        samplers.add(new Batch(sampler, where, rank, stats));
      }
    }
    return samplers;
  }

  private void split() {
    for (int before = steps == 0 ? parts.size() : 0; before != parts.size(); ) {
      before = parts.size();
      for (Batch batch : List.copyOf(parts)) {
        if (parts.size() < PARTS && batch.strategy instanceof Dpor part) {
          part.split().forEach(this::addPart);
        }
      }
    }
  }

  private void addPart(Dpor part) {
    parts.add(new Batch(part, where, rank, stats));
  }
}
