package dev.heddle.agent.internal.protocol;

import dev.heddle.agent.internal.state.Freshness;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a worker answers. */
public sealed interface Reply extends Serializable {
  /**
   * The tests of some classes, or the invocations of one test.
   *
   * @param unloadable why each class that could not be searched for tests could not
   */
  record Tests(List<SubjectId> tests, Map<String, String> unloadable) implements Reply {}

  /**
   * The check must begin again in a new JVM.
   *
   * @param suspect the token of a failure to replay there, in place of a search
   */
  record Again(Freshness freshness, @Nullable String suspect) implements Reply {}

  record Skipped(String reason) implements Reply {}

  /** The input is unusable. */
  record Refused(String message) implements Reply {}

  /** The worker has a fault of its own. */
  record Fault(String trace) implements Reply {}

  /** Comes before any other reply, from a worker that can take no further job. */
  record Retiring() implements Reply {}

  /**
   * The end of a search.
   *
   * @param isComplete whether every schedule was covered
   * @param obstacle what keeps it from passing
   * @param escape what keeps it from being searched to the end
   * @param trusted the trusted packages that were called
   */
  record Searched(
      Effort effort,
      boolean isComplete,
      @Nullable Obstacle obstacle,
      @Nullable Obstacle escape,
      @Nullable Violation violation,
      Freshness freshness,
      List<String> trusted,
      List<String> warnings)
      implements Reply {
    public static Searched nothing(Freshness freshness) {
      return new Searched(
          new Effort(0, 0, 0), false, null, null, null, freshness, List.of(), List.of());
    }

    /** Returns this as undecided, whatever it had found. */
    public Searched stoppedBy(Inconclusive why) {
      return new Searched(
          effort, false, new Obstacle(why), null, null, freshness, trusted, warnings);
    }

    /** Returns the end of a later search of the same subject, with this one's effort added. */
    public Searched followedBy(Searched later) {
      Effort more = later.effort;
      return new Searched(
          new Effort(
              effort.executions + more.executions,
              effort.complete + more.complete,
              effort.steps + more.steps),
          false,
          later.obstacle,
          new Obstacle(Inconclusive.of(Cause.ONLY_SAMPLED)),
          later.violation,
          freshness,
          Stream.concat(trusted.stream(), later.trusted.stream()).distinct().sorted().toList(),
          later.warnings);
    }
  }

  /**
   * How much was run.
   *
   * @param complete the sampled schedules that ran to their end
   */
  record Effort(long executions, long complete, long steps) implements Serializable {}

  /** An {@link Inconclusive} that can be sent. */
  record Obstacle(Cause cause, List<Object> details, String where) implements Serializable {
    public Obstacle(Inconclusive finding) {
      this(finding.cause(), finding.details(), finding.where());
    }

    public Inconclusive finding() {
      return new Inconclusive(cause, details, where);
    }
  }
}
