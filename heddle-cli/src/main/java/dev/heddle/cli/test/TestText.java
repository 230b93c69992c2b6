package dev.heddle.cli.test;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.agent.internal.fork.TestResult;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.report.Report;
import dev.heddle.cli.check.OutcomeJson;
import dev.heddle.cli.check.OutcomeTimeline;
import dev.heddle.cli.html.Timeline;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A test's result for people and for programs. */
final class TestText {
  private TestText() {}

  /** Returns one line for a test that needs no attention, and the whole report for any other. */
  static String of(TestResult result) {
    Outcome outcome = result.outcome();
    String text;
    if (outcome == null) {
      text = result.name() + ": " + result.verdict() + " (" + result.message() + ")";
    } else if (outcome.hasPassed() || outcome.verdict() == Verdict.HOLDS) {
      String statics = outcome.bounds().lines().get("statics");
      text =
          String.format(
              Locale.ROOT,
              "%s: %s (%s in %.1f s)%s",
              result.name(),
              result.verdict(),
              outcome.hasPassed()
                  ? Text.count(outcome.effort().complete(), "sampled schedule")
                  : "every schedule",
              result.time().toNanos() / 1e9,
              statics == null ? "" : "\n  statics: " + statics);
    } else {
      text = "\n" + Report.of(outcome).text();
    }
    return text
        + result.warnings().stream()
            .map(warning -> "\n  Warning: " + warning)
            .collect(Collectors.joining())
        + (text.startsWith("\n") ? "\n" : "");
  }

  static String summaryOf(List<TestResult> results) {
    StringJoiner counts =
        new StringJoiner(", ", Text.count(results.size(), "test") + ": ", ".")
            .setEmptyValue("No test was run.");
    for (String verdict : List.of("violated", "undecided", "error", "holds", "passed", "skipped")) {
      long count = results.stream().filter(result -> result.verdict().equals(verdict)).count();
      if (count > 0) {
        counts.add(count + " " + (verdict.equals("holds") ? "held" : verdict));
      }
    }
    Set<String> trusted = new TreeSet<>();
    for (TestResult result : results) {
      if (result.outcome() != null
          && result.outcome().bounds().facts().get("trusted") instanceof List<?> names) {
        names.forEach(name -> trusted.add(name.toString()));
      }
    }
    return counts
        + " Host: jvm, on JDK "
        + Report.jdk()
        + "."
        + (trusted.isEmpty() ? "" : " Trusted: " + String.join(", ", trusted) + ".");
  }

  static void writeJson(TestResult result, JsonGenerator json) throws IOException {
    if (result.outcome() != null) {
      OutcomeJson.write(result.outcome(), json);
    } else {
      json.writeStringField("verdict", result.verdict());
      json.writeNumberField("seconds", result.time().toNanos() / 1e9);
      if (!result.isError()) {
        json.writeStringField("reason", result.message());
      }
      json.writeStringField("message", result.message());
    }
    if (!result.warnings().isEmpty()) {
      OutcomeJson.writeNames(json, "warnings", result.warnings());
    }
  }

  static Timeline timelineOf(TestResult result) {
    return result.outcome() == null
        ? Timeline.ofMessage(result.name(), result.verdict(), result.message())
        : OutcomeTimeline.of(result.outcome());
  }
}
