package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.kind.Bounds;
import dev.heddle.check.internal.kind.Harm;
import dev.heddle.check.internal.model.AccessGroup;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.history.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of checking one target, as data.
 *
 * @param properties each property's verdict; after a violation, the others are undecided
 * @param passed the undecided properties that all of the schedules which were asked for have kept
 * @param obstacles why it is not known to hold, the weightiest first
 * @param evidence what shows a violation
 * @param race a data race that broke no property that was asked for
 */
public record Outcome(
    String target,
    Map<Property, Verdict> properties,
    Set<Property> passed,
    Effort effort,
    Bounds bounds,
    List<Inconclusive> obstacles,
    @Nullable Evidence evidence,
    @Nullable ValenceTree valences,
    @Nullable String race) {
  /**
   * How far a search has got.
   *
   * @param steps those of all schedules that were run, a search of states aside
   * @param scenarios how many were searched, or null if there is only one
   * @param complete how many schedules have run to their end and count towards {@code wanted}
   * @param wanted how many would pass, if any number would
   * @param reach how far the scenarios so far go, as a clause, or nothing
   */
  public record Effort(
      long executions,
      long steps,
      @Nullable Long scenarios,
      long complete,
      @Nullable Long wanted,
      String reach,
      Duration time) {}

  /**
   * A violation that was replayed.
   *
   * @param tokenFile a file with the token, if that is too long to copy
   * @param change how the code differs from that of the token that was replayed
   * @param suggestion the access modes that mend it
   */
  public record Evidence(
      Counterexample counterexample,
      String token,
      @Nullable Path tokenFile,
      CodeChange change,
      @Nullable Suggestion suggestion) {}

  /** What a replay has found of the code. */
  public enum CodeChange {
    NONE,
    SAME_STEPS,
    /** The token does not say which steps it was made for. */
    UNKNOWN_STEPS
  }

  /**
   * Stronger access modes.
   *
   * @param isChecked whether the whole check passes with them, and not just its counterexample
   * @param arrays the fields that hold the arrays whose elements it is about
   */
  public record Suggestion(Map<AccessGroup, Mode> edits, boolean isChecked, List<String> arrays) {
    public Suggestion(Map<AccessGroup, Mode> edits, boolean isChecked) {
      this(edits, isChecked, List.of());
    }
  }

  /** Returns what its violation does to a program. */
  public Harm harm() {
    if (properties.get(Property.NO_EXCEPTION) == Verdict.VIOLATED) {
      return Harm.EXCEPTION;
    } else if (properties.get(Property.DEADLOCK_FREE) == Verdict.VIOLATED) {
      return Harm.DEADLOCK;
    }
    return Stream.of(Harm.values())
        .filter(each -> each.toString().equals(bounds.facts().get(Bounds.HARM)))
        .findFirst()
        .orElse(Harm.LOST_UPDATE);
  }

  /** Returns the verdict on all the properties together. One that has only passed is undecided. */
  public Verdict verdict() {
    return evidence != null
        ? Verdict.VIOLATED
        : properties.containsValue(Verdict.UNDECIDED) ? Verdict.UNDECIDED : Verdict.HOLDS;
  }

  /** Tells whether each property holds or has passed, and some have only passed. */
  public boolean hasPassed() {
    return !passed.isEmpty()
        && properties.keySet().stream()
            .allMatch(each -> passed.contains(each) || properties.get(each) == Verdict.HOLDS);
  }

  /** Returns the same outcome for another name of its target. */
  public Outcome named(String name) {
    return new Outcome(
        name, properties, passed, effort, bounds, obstacles, evidence, valences, race);
  }

  /** Tells whether it was seen to be linearizable only in the weaker sense. */
  public boolean isOnlyByHappensBefore() {
    return bounds.facts().containsKey(Bounds.PRECEDENCE);
  }
}
