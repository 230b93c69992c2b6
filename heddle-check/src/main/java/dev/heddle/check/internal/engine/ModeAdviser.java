package dev.heddle.check.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.kind.UnusableSpecification;
import dev.heddle.check.internal.memory.Access;
import dev.heddle.check.internal.model.AccessGroup;
import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Trace;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for stronger access modes under which a failed check passes. It makes volatile all that its
 * counterexamples share weakly, and then lowers each access as far as they still pass.
 */
final class ModeAdviser {
  private static final Duration MOST_TIME = Duration.ofSeconds(10);

  private final CheckSpec spec;
  private final Goal goal;
  private final Workers workers;
  private final List<Case> failed = new ArrayList<>();

  /** Each access that may need a stronger mode, with the one that it has, the latest found last. */
  private final Map<AccessGroup, Mode> suspects = new LinkedHashMap<>();

  ModeAdviser(CheckSpec spec, Goal goal, Workers workers) {

    this.spec = spec;
    this.goal = goal;
    this.workers = workers;
  }

  /** Returns what to change, or null if no mode would help or there is no time to find out. */
  Outcome.@Nullable Suggestion advise(FailingCase first) {
    workers.limit(MOST_TIME);
    Map<AccessGroup, Mode> edits = Map.of();
    try {
      for (FailingCase next = first; next != null; next = checkAll(edits)) {
        edits = learn(next) ? weakestEdits() : Map.of();
        if (edits.isEmpty()) {
          return null;
        }
      }
      return new Outcome.Suggestion(edits, true);
    } catch (Cancelled | UnusableSpecification | Shortcut.Unfit e) {
      return edits.isEmpty() ? null : new Outcome.Suggestion(edits, false);
    }
  }

  /** Adds a failure's case and accesses. Returns false if no stronger mode could mend it. */
  private boolean learn(FailingCase failing) {
    failed.add(failing.where());
    Map<AccessGroup, Mode> shared =
        workers.onFirst(worker -> weaklyShared(Replayer.rerunForReport(worker, failing)));
    shared.forEach(suspects::putIfAbsent);
    return !suspects.isEmpty();
  }

  private static Map<AccessGroup, Mode> weaklyShared(Machine machine) {
    Trace trace = machine.recorder.trace();
    List<Step> accesses =
        IntStream.range(0, trace.size())
            .mapToObj(trace::get)
            .filter(step -> step.node != Step.NONE)
            .toList();
    Map<Integer, List<Step>> byLocation =
        accesses.stream().collect(Collectors.groupingBy(step -> step.location));
    Map<AccessGroup, Mode> groups = new LinkedHashMap<>();
    for (Step step : accesses) {
      Access access = requireNonNull(machine.ordering.graph().accessOf(step));
      // A variable that only one thread has touched so far may still need ordering before another.
      boolean matters =
          step.writes
              || access.missed() != null
              || requireNonNull(byLocation.get(step.location)).stream()
                  .anyMatch(other -> other.writes);
      AccessGroup group =
          matters && access.mode != Mode.VOLATILE ? machine.ordering.modes.groupOf(step) : null;
      if (group != null) {
        groups.merge(group, access.mode, (one, other) -> one.and(other) == one ? other : one);
      }
    }
    return groups;
  }

  // The accesses found last are usually of the data. Weakening those first leaves the strong modes
  // on the flags that guard it, which is where a programmer would put them.
  private Map<AccessGroup, Mode> weakestEdits() {
    Map<AccessGroup, Mode> edits = new LinkedHashMap<>();
    suspects.keySet().forEach(group -> edits.put(group, Mode.VOLATILE));
    if (!mends(edits)) {
      return Map.of();
    }
    List<AccessGroup> groups = new ArrayList<>(suspects.keySet());
    Collections.reverse(groups);
    for (AccessGroup group : groups) {
      for (Mode mode : modesFrom(requireNonNull(suspects.get(group)), group.kind())) {
        edits.put(group, mode);
        if (mode == Mode.VOLATILE || mends(edits)) {
          break;
        }
      }
    }
    edits.entrySet().removeAll(suspects.entrySet());
    return edits;
  }

  private static List<Mode> modesFrom(Mode least, AccessKind kind) {
    return Arrays.stream(Mode.values())
        .filter(
            mode ->
                switch (mode) {
                  case PLAIN -> least == Mode.PLAIN;
                  case OPAQUE -> !least.acquires() && !least.releases();
                  case ACQUIRE -> kind.reads() && !least.releases();
                  case RELEASE -> kind.writes() && !least.acquires();
                  case VOLATILE -> true;
                })
        .toList();
  }

  private boolean mends(Map<AccessGroup, Mode> edits) {
    SearchStats stats = new SearchStats(false);
    List<Case> cases =
        failed.stream()
            .map(
                where ->
                    where.under(
                        where.conditions().under(where.conditions().memory().editing(edits))))
            .toList();
    Search search = new Search(spec, workers, stats);
    search.run(new ArrayDeque<>(cases)::poll, Shard.WHOLE);
    return search.failure() == null && stats.obstacle() == null;
  }

  private @Nullable FailingCase checkAll(Map<AccessGroup, Mode> edits) {
    SearchStats stats = new SearchStats(false);
    for (Goal part : goal.parts()) {
      Search search = new Search(spec, workers, stats);
      search.run(part.plan(spec.with(Setting.EDITS, edits)));
      if (search.failure() != null) {
        return search.failure();
      }
    }
    if (stats.obstacle() != null || stats.leftUncovered) {
      throw new Cancelled();
    }
    return null;
  }
}
