package dev.heddle.agent.internal.fork;

import dev.heddle.agent.internal.protocol.Reply;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.agent.internal.protocol.Violation;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.report.Report;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one test.
 *
 * @param outcome null if it was skipped, or could not be run
 * @param message why it has no outcome
 * @param thrown the exception of a violation
 */
public record TestResult(
    String name,
    @Nullable Outcome outcome,
    String message,
    boolean isError,
    List<String> warnings,
    Violation.@Nullable Thrown thrown,
    Duration time) {
  /** Makes one from a reply that is no list of tests. */
  public static TestResult of(String name, Reply reply, SearchLimits limits, Duration time) {
    if (reply instanceof Reply.Searched searched) {
      Violation violation = searched.violation();
      return new TestResult(
          name,
          Outcomes.of(name, searched, limits, time),
          "",
          false,
          searched.warnings(),
          violation == null ? null : violation.thrown(),
          time);
    }
    String message =
        reply instanceof Reply.Refused refused
            ? refused.message()
            : ((Reply.Skipped) reply).reason();
    return new TestResult(
        name, null, message, reply instanceof Reply.Refused, List.of(), null, time);
  }

  /** Returns holds, passed, violated, undecided, skipped or error. */
  public String verdict() {
    return outcome != null ? Report.of(outcome).verdict() : isError ? "error" : "skipped";
  }
}
