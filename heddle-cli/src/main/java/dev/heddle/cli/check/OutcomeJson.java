package dev.heddle.cli.check;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.Property;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.narration.Counterexample;
import dev.heddle.check.internal.report.Report;
import dev.heddle.cli.Version;
import dev.heddle.history.Verdict;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The members of a check's JSON object. */
public final class OutcomeJson {
  private OutcomeJson() {}

  public static void write(Outcome outcome, JsonGenerator json) throws IOException {
    Report report = Report.of(outcome);
    json.writeStringField("verdict", report.verdict());
    if (report.reason() != null) {
      json.writeStringField("reason", report.reason());
    }
    json.writeNumberField("seconds", outcome.effort().time().toNanos() / 1e9);
    json.writeObjectFieldStart("properties");
    for (Property property : outcome.properties().keySet()) {
      json.writeStringField(property.toString(), report.verdictOn(property));
    }
    json.writeEndObject();
    json.writeNumberField("executions", outcome.effort().executions());
    json.writeObjectFieldStart("bounds");
    for (Map.Entry<String, Object> fact : outcome.bounds().facts().entrySet()) {
      if (fact.getValue() instanceof List<?> names) {
        writeNames(json, fact.getKey(), names);
      } else {
        json.writeObjectField(fact.getKey(), fact.getValue());
      }
    }
    json.writeEndObject();
    json.writeStringField("jdk", Report.jdk());
    if (outcome.bounds().facts().containsKey("shard")) {
      json.writeStringField("heddle", Version.number());
    }
    if (report.message() != null) {
      json.writeStringField("message", report.message());
    }
    if (!report.warnings().isEmpty()) {
      writeNames(json, "warnings", report.warnings());
    }
    if (outcome.verdict() == Verdict.HOLDS || outcome.hasPassed()) {
      writeNames(json, "assumed", report.assumptions());
    }
    if (report.suggestion() != null) {
      json.writeStringField("suggestion", report.suggestion());
    }
    Outcome.Evidence evidence = outcome.evidence();
    if (evidence != null) {
      json.writeStringField("replay", evidence.token());
      if (evidence.tokenFile() != null) {
        json.writeStringField("replayFile", evidence.tokenFile().toString());
      }
      writeCounterexample(evidence.counterexample(), report, json);
    }
  }

  public static void writeNames(JsonGenerator json, String field, List<?> names)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Object name : names) {
      json.writeString(name.toString());
    }
    json.writeEndArray();
  }

  private static void writeCounterexample(
      Counterexample counterexample, Report report, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("counterexample");
    if (!counterexample.scenario().isEmpty()) {
      json.writeStringField("scenario", counterexample.scenario());
    }
    json.writeArrayFieldStart("steps");
    for (Counterexample.Row row : counterexample.rows()) {
      json.writeStartObject();
      json.writeStringField("thread", counterexample.threads().get(row.thread()));
      json.writeStringField("text", row.text());
      if (row.kind() == Counterexample.Kind.MARK) {
        json.writeBooleanField("mark", true);
      }
      if (!row.source().isEmpty()) {
        json.writeStringField("source", row.source());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("explanation", String.join("\n", report.conclusion(counterexample)));
    if (!counterexample.stall().isZero()) {
      json.writeNumberField("stallSeconds", counterexample.stall().toNanos() / 1e9);
    }
    json.writeEndObject();
  }
}
