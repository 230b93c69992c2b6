package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What all workers have covered so far, and what they found inconclusive. */
final class SearchStats {
  /** After this many findings that would recur, the rest of the work is not worth its time. */
  private static final int MOST_HOPELESS = 6;

  /** These keep a search from proving anything, but leave its schedules complete and right. */
  private static final Set<Cause> HARMLESS_TO_SAMPLES =
      Set.of(Cause.UNOBSERVED, Cause.WIDE_ACCESS, Cause.DIVERGED);

  private static final List<Execution.Dependency> REPORTED =
      List.of(
          Execution.Dependency.SEED,
          Execution.Dependency.RANDOM_DRAW,
          Execution.Dependency.DISTURBANCE,
          Execution.Dependency.CLOCK);

  final LongAdder executions = new LongAdder();

  /** Those of the executions that were random schedules, and so no part of the cover. */
  final LongAdder sampled = new LongAdder();

  /** Those that searched states, which shards do not share out. */
  final LongAdder forStates = new LongAdder();

  /** The schedules that ran to their end with nothing wrong, and the sampled ones among them. */
  final LongAdder complete = new LongAdder();

  final LongAdder completeSamples = new LongAdder();
  final LongAdder steps = new LongAdder();
  final LongAdder cases = new LongAdder();
  final LongAdder states = new LongAdder();

  /** The first execution that was seen to race, where that breaks no property. */
  final FirstFailure races = new FirstFailure();

  /** Whether a search of states met weak accesses, whose past it keeps only in part. */
  volatile boolean abstractedMemory;

  /** Whether the schedules of some case of the present plan were only sampled. */
  volatile boolean leftUncovered;

  private final boolean seeksRaces;
  private final Set<Execution.Dependency> dependencies = ConcurrentHashMap.newKeySet();
  private final TreeMap<Long, Inconclusive> harmless = new TreeMap<>();
  private final TreeMap<Long, Inconclusive> harmful = new TreeMap<>();
  private final TreeSet<Long> hopelessRanks = new TreeSet<>();
  private volatile long endOfHope = Long.MAX_VALUE;
  private @Nullable Inconclusive uncoverable;
  private int insertions;
  private int exactGap;

  SearchStats(boolean seeksRaces) {
    this.seeksRaces = seeksRaces;
  }

  boolean seeksRaceAt(long rank) {
    return seeksRaces && races.isOpenAt(rank);
  }

  void countExecution(boolean isSampled, boolean isComplete) {
    executions.increment();
    if (isComplete) {
      complete.increment();
    }
    if (isSampled) {
      sampled.increment();
      completeSamples.add(isComplete ? 1 : 0);
    }
  }

  void noteDependencies(long rank, Execution execution) {
    for (int i = 0; i < REPORTED.size(); i++) {
      if (execution.dependsOn(REPORTED.get(i)) && !dependsOn(REPORTED.get(i))) {
        dependencies.add(REPORTED.get(i));
      }
    }
    Inconclusive unobserved = execution.unobserved();
    if (unobserved != null) {
      note(rank, unobserved);
    }
  }

  boolean dependsOn(Execution.Dependency dependency) {
    return dependencies.contains(dependency);
  }

  /** Notes a finding. The one of the lowest rank is reported, whichever worker was quicker. */
  synchronized void note(long rank, Inconclusive finding) {
    TreeMap<Long, Inconclusive> findings =
        HARMLESS_TO_SAMPLES.contains(finding.cause()) ? harmless : harmful;
    findings.putIfAbsent(rank, finding);
    findings.tailMap(findings.firstKey(), false).clear();
    if (finding.cause().recurs()) {
      hopelessRanks.add(rank);
      if (hopelessRanks.size() >= MOST_HOPELESS) {
        endOfHope = Math.min(endOfHope, 1 + List.copyOf(hopelessRanks).get(MOST_HOPELESS - 1));
      }
    }
  }

  /** Notes a finding after which no later work is worth its time. */
  synchronized void abandonHopeAt(long rank, Inconclusive finding) {
    note(rank, finding);
    endOfHope = Math.min(endOfHope, rank + 1);
  }

  /** Notes the limit at which an exhaustive search has left its case to the samplers. */
  synchronized void noteUncoverable(Inconclusive limit) {
    uncoverable = uncoverable == null ? limit : uncoverable;
  }

  /**
   * Returns the rank from which work is not worth its time, and counts for nothing if it is done.
   */
  long endOfHope() {
    return endOfHope;
  }

  boolean isHopeless() {
    return endOfHope != Long.MAX_VALUE;
  }

  /** Returns the first reason why nothing can be said to hold, if there is one. */
  synchronized @Nullable Inconclusive obstacle() {
    if (!harmful.isEmpty() || !harmless.isEmpty()) {
      return (harmful.isEmpty() ? harmless : harmful).firstEntry().getValue();
    }
    boolean isMerelyLong =
        uncoverable != null
            && uncoverable.cause() != Cause.TOO_MANY_THREADS_TO_COVER
            && completeSamples.sum() > 0;
    return isMerelyLong ? Inconclusive.of(Cause.TOO_LONG_TO_COVER) : uncoverable;
  }

  /** Tells whether nothing keeps the schedules that were run from counting as passed. */
  synchronized boolean allowsPassing() {
    return harmful.isEmpty();
  }

  /** Tells whether the check can no longer hold, but could pass with enough schedules. */
  boolean canOnlyPass(CheckSpec spec) {
    return spec.has(Setting.SCHEDULES) && allowsPassing() && obstacle() != null;
  }

  /** Notes that no insertion began in a subject larger than this many make it. */
  synchronized void noteSizeBound(int count) {
    insertions = insertions == 0 ? count : Math.min(insertions, count);
  }

  /** Returns the tightest such bound, or zero. */
  synchronized int sizeBound() {
    return insertions;
  }

  /** Notes that a search merged states, and told gaps between counters apart up to this one. */
  synchronized void noteAbstraction(int gap) {
    exactGap = exactGap == 0 ? gap : Math.min(exactGap, gap);
  }

  /** Returns the least such gap, or zero if all states were compared exactly. */
  synchronized int exactGap() {
    return exactGap;
  }
}
