package dev.heddle.check.internal.engine;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.isolated.heap.Staleness;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Durations;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.PropertyGroups;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Says what a search covered, besides what its plans say. */
final class Coverage {
  private Coverage() {}

  /**
   * Adds to {@code bounds}. After a violation, people need only the lines that describe the
   * subject.
   */
  static Bounds complete(Bounds bounds, CheckSpec spec, SearchStats stats, boolean violated) {
    bounds
        .fact("memory", spec.get(Setting.MEMORY).toString())
        .fact("seed", spec.get(Setting.SEED))
        .fact("scenarios", stats.cases.sum());
    if (stats.sampled.sum() > 0) {
      bounds.fact("sampled", stats.sampled.sum());
    }
    if (stats.forStates.sum() > 0) {
      bounds.fact("forStates", stats.forStates.sum());
    }
    if (spec.get(Setting.SHARD).count() > 1) {
      bounds
          .fact("shard", spec.get(Setting.SHARD).toString())
          .line("shard", spec.get(Setting.SHARD) + " of the search");
    }
    if (violated) {
      bounds.facts().remove(Bounds.PRECEDENCE);
      bounds
          .lines()
          .keySet()
          .retainAll(Set.of("subject", "specification", "roles", "sections", "read as"));
      bounds.assumptions().clear();
    } else {
      addStates(bounds, stats);
      addChance(bounds, spec, stats);
      addLimits(bounds, spec);
      addOmissions(bounds, spec);
      addAssumptions(bounds, spec, stats);
    }
    if (spec.has(Setting.RACES)) {
      bounds.fact("races", spec.get(Setting.RACES)).line("may race", spec.get(Setting.RACES));
    }
    return bounds.line(
        "memory", spec.get(Setting.MEMORY) + ", " + spec.get(Setting.MEMORY).description());
  }

  /** Says that some of the schedules within the bounds were not run. */
  static void addSampling(Bounds bounds, CheckSpec spec, long schedules) {
    bounds
        .lines()
        .computeIfPresent(
            "bounds", (heading, text) -> text.replaceFirst("^every schedule", "some schedules"));
    bounds
        .fact("schedules", schedules)
        .fact("strategy", spec.strategy().toString())
        .line(
            "sampled", Text.count(schedules, "schedule") + ", by the strategy " + spec.strategy());
  }

  private static void addOmissions(Bounds bounds, CheckSpec spec) {
    if (spec.get(Setting.MEMORY) == MemoryModel.ARM) {
      String omitted =
          "the compiler's reordering; what a dependency that is assumed, as across code without hooks, rules out; and a write that passes a read across a loop's end or a call into the JDK, when the read returns a newer object, when the write follows a read of a variable that the thread had written from that read, or in a search of states or a sample";
      bounds.fact("memoryOmits", omitted).line("arm leaves out", omitted);
    }
  }

  /** Says which models the subject's code met, and which of its own lines never ran. */
  static void addCode(Bounds bounds, CheckSpec spec, Rewriter rewriter) {
    Set<String> models = rewriter.modelsUsed();
    if (!models.isEmpty()) {
      bounds
          .fact("models", List.copyOf(models))
          .assume("models behave as the JDK's " + String.join(", ", models));
    }
    List<String> unreached = rewriter.lines().unreached();
    if (!unreached.isEmpty() && spec.get(Setting.SHARD).count() == 1) {
      bounds.fact("unreached", unreached).line("never reached", String.join("; ", unreached));
    }
  }

  private static void addAssumptions(Bounds bounds, CheckSpec spec, SearchStats stats) {
    if (spec.get(Setting.MEMORY) == MemoryModel.SC) {
      bounds.assume("memory is sequentially consistent");
    }
    if (stats.exactGap() > 0) {
      bounds.assume("states that differ only by a shift of growing counters behave alike");
    }
    if (stats.sizeBound() > 0) {
      bounds.assume("a larger object makes progress as a small one does");
    }
    if (stats.abstractedMemory) {
      bounds.assume("no read misses more than " + Staleness.WRITES_IN_A_STATE + " writes");
    }
    if (stats.dependsOn(Execution.Dependency.SEED)) {
      bounds.assume("other hashes and random numbers than the seed's change nothing");
    }
    if (!spec.get(Setting.SPURIOUS)) {
      bounds.assume("nothing wakes or fails spuriously");
    }
    if (!spec.get(Setting.EARLY_TIMEOUTS)) {
      bounds.assume("no timeout fires while a thread could run");
    }
  }

  private static void addLimits(Bounds bounds, CheckSpec spec) {
    Integer preemptions = spec.find(Setting.PREEMPTIONS);
    if (preemptions != null) {
      bounds
          .fact("preemptions", preemptions)
          .line(
              "preemptions",
              "only schedules with at most "
                  + Text.count(preemptions, "preemption")
                  + (spec.get(Setting.MEMORY) == MemoryModel.SC
                      ? ""
                      : ". A stale read that another order of the steps would show counts as that order"));
    }
    Duration stall = spec.find(Setting.MAX_STALL);
    if (stall != null) {
      bounds
          .fact("maxStallSeconds", stall.getSeconds() + stall.getNano() / 1e9)
          .line(
              "stalls",
              "at most "
                  + Durations.describe(stall)
                  + " passes between two moments when no thread can run, and only towards a deadline");
    }
  }

  private static void addStates(Bounds bounds, SearchStats stats) {
    if (stats.states.sum() > 0) {
      bounds
          .fact("states", stats.states.sum())
          .fact("abstracted", stats.exactGap() > 0)
          .line(
              "states",
              Text.count(stats.states.sum(), "state")
                  + (stats.exactGap() > 0
                      ? ", compared up to a shift of the counters that grow, whose gaps above "
                          + stats.exactGap()
                          + " count only as odd or even, and without the far end of a growing chain of nodes"
                      : ", compared exactly"));
    }
    if (stats.sizeBound() > 0) {
      bounds
          .fact("size", stats.sizeBound())
          .line(
              "size",
              "no insertion begins while the object is larger than "
                  + stats.sizeBound()
                  + " insertions make it");
    }
    if (stats.abstractedMemory) {
      bounds
          .fact("missableWrites", Staleness.WRITES_IN_A_STATE)
          .line(
              "weak accesses",
              "searched by states, which keep only the last "
                  + Staleness.WRITES_IN_A_STATE
                  + " old writes of the variables where missing one was seen to matter. So a rare stale read, or a race, may be left out");
    }
  }

  private static void addChance(Bounds bounds, CheckSpec spec, SearchStats stats) {
    if (stats.dependsOn(Execution.Dependency.SEED)) {
      bounds.line(
          "seed",
          spec.get(Setting.SEED)
              + ", which fixes identity hashes, the clock and random numbers"
              + (stats.dependsOn(Execution.Dependency.RANDOM_DRAW)
                  ? ", but for up to " + spec.draws() + " draws of each thread"
                  : ""));
    }
    if (stats.dependsOn(Execution.Dependency.CLOCK)) {
      bounds.line(
          "clock",
          Collections.disjoint(Goal.of(spec).properties(), PropertyGroups.CONSISTENCY)
              ? "at one of each thread's first "
                  + Conditions.CLOCK_READINGS_PER_THREAD
                  + " readings it may stand still"
                  + (spec.get(Setting.EARLY_TIMEOUTS)
                      ? ", tick, or leap by 12 hours or as far as stalls allow"
                      : " or tick")
              : "never leaps, as calls are compared with ones that take no time. Check a program to have things expire");
    }
    if (stats.dependsOn(Execution.Dependency.DISTURBANCE)) {
      int spurious = spec.get(Setting.SPURIOUS) ? Conditions.SPURIOUS_PER_THREAD : 0;
      int timeouts = spec.get(Setting.EARLY_TIMEOUTS) ? Conditions.EARLY_TIMEOUTS_PER_THREAD : 0;
      bounds.line(
          "each thread",
          "up to "
              + spurious
              + " spurious wake-up or CAS failure, and "
              + timeouts
              + " timeouts while others could run (none of over 12 hours, nor of over half a second in awaitTermination)");
    }
  }
}
