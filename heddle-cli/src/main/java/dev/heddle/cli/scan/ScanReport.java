package dev.heddle.cli.scan;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.check.internal.engine.Atomicity;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.scan.ClassScan;
import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.check.OutcomeJson;
import dev.heddle.history.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes what a scan finds: a line or an object for each class, and then the ranked findings. */
final class ScanReport {
  private static final String SKIPPED = "skipped";

  private final Console console;
  private final boolean asJson;
  private final AcceptedFindings accepted;
  private final Map<String, Integer> verdicts = new TreeMap<>();
  private final List<Ranked> findings = new ArrayList<>();

  private record Ranked(ClassScan scan, Atomicity.Conflict conflict, boolean isAccepted) {}

  ScanReport(Console console, boolean asJson, AcceptedFindings accepted) {
    this.console = console;
    this.asJson = asJson;
    this.accepted = accepted;
  }

  void add(ClassScan scan) {
    Outcome outcome = scan.outcome();
    String verdict = outcome == null ? SKIPPED : Report.of(outcome).verdict();
    verdicts.merge(verdict, 1, Integer::sum);
    scan.conflicts()
        .forEach(
            conflict -> findings.add(new Ranked(scan, conflict, accepted.has(scan, conflict))));
    if (asJson) {
      console.printJson(scan.name(), json -> write(scan, json));
      return;
    }
    String reason =
        outcome == null
            ? scan.skipped()
            : outcome.evidence() == null ? Report.of(outcome).message() : null;
    console.print(
        (outcome == null ? scan.name() + ": " + SKIPPED : Report.of(outcome).headline())
            + "; "
            + String.join(", and ", scan.notes())
            + (reason == null ? "" : "\n  " + reason.replace("\n", "\n  ")));
  }

  /** Prints the findings and the counts, and returns how the command ends. */
  ExitCode finish() {
    findings.sort(
        Comparator.comparing(Ranked::isAccepted)
            .thenComparing(each -> each.conflict.outcome().harm()));
    int classes = verdicts.values().stream().mapToInt(count -> count).sum();
    String counts =
        "Checked "
            + classes
            + (classes == 1 ? " class" : " classes")
            + verdicts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining(", ", classes == 0 ? "" : ": ", "."));
    if (asJson) {
      console.warn(counts);
    } else {
      printFindings();
      console.print("\n" + counts);
    }
    if (findings.stream().anyMatch(each -> !each.isAccepted)) {
      return ExitCode.VIOLATED;
    }
    // With a file of accepted findings, only a new finding is to fail a build.
    boolean isOpen =
        verdicts.containsKey(Verdict.UNDECIDED.toString()) && accepted.entries().isEmpty();
    return isOpen || verdicts.getOrDefault(SKIPPED, 0) == classes
        ? ExitCode.UNDECIDED
        : ExitCode.HOLDS;
  }

  private void printFindings() {
    // The first finding of a class is its worst. The others have their scenarios in the list.
    Set<String> shown = new HashSet<>();
    for (Ranked finding : findings) {
      if (!finding.isAccepted && shown.add(finding.scan.name())) {
        console.print("\n" + Report.of(finding.conflict.outcome()).text());
      }
    }
    if (!findings.isEmpty()) {
      console.print(
          "\nFindings, the worst first. To accept one, copy its line to the file of --accepted.");
    }
    for (Ranked finding : findings) {
      console.print(
          AcceptedFindings.entryFor(finding.scan, finding.conflict)
              + "  # "
              + (finding.isAccepted ? "accepted, " : "")
              + finding.conflict.outcome().harm()
              + ": "
              + evidenceOf(finding.conflict).counterexample().scenario());
    }
  }

  private void write(ClassScan scan, JsonGenerator json) throws IOException {
    Outcome outcome = scan.outcome();
    if (outcome == null) {
      json.writeStringField("verdict", SKIPPED);
      json.writeNumberField("seconds", 0);
      json.writeStringField("message", scan.skipped());
    } else {
      OutcomeJson.write(outcome, json);
    }
    OutcomeJson.writeNames(json, "notes", scan.notes());
    json.writeArrayFieldStart("findings");
    for (Atomicity.Conflict conflict :
        scan.conflicts().stream()
            .sorted(Comparator.comparing(each -> each.outcome().harm()))
            .toList()) {
      json.writeStartObject();
      json.writeStringField("operation", conflict.operation());
      json.writeStringField("harm", conflict.outcome().harm().toString());
      json.writeBooleanField("accepted", accepted.has(scan, conflict));
      json.writeStringField("scenario", evidenceOf(conflict).counterexample().scenario());
      json.writeStringField("replay", evidenceOf(conflict).token());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static Outcome.Evidence evidenceOf(Atomicity.Conflict conflict) {
    return requireNonNull(conflict.outcome().evidence());
  }
}
