package dev.heddle.cli.history;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.history.Call;
import dev.heddle.history.Conflict;
import dev.heddle.history.History;
import dev.heddle.history.Report;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.value.Values;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Writes a report as the members of its {@code --json} object. Values are given in EDN. */
final class ReportJson {
  private ReportJson() {}

  static void write(Report report, boolean withWitness, JsonGenerator json) throws IOException {
    json.writeStringField("verdict", report.verdict().toString());
    json.writeNumberField("seconds", BigDecimal.valueOf(report.searchTime().toNanos() / 1000, 6));
    json.writeStringField("model", report.model());
    json.writeStringField("condition", report.condition().name().toLowerCase(Locale.ROOT));
    json.writeStringField("input", report.history().format());
    json.writeNumberField("calls", report.calls().size());
    json.writeNumberField("skippedLines", report.history().skippedLines());
    json.writeNumberField("peakConcurrency", report.peakConcurrency());
    if (!report.remarks().isEmpty()) {
      json.writeStringField("message", String.join(" ", report.remarks()));
    }
    writeUnlessEmpty("warnings", report.warnings(), json);
    writeUnlessEmpty(
        "failingKeys", report.failingKeys().stream().map(Values::print).toList(), json);
    if (report.conflict().isPresent()) {
      writeConflict(report.conflict().get(), report.history(), json);
    }
    if (withWitness && report.verdict() == Verdict.HOLDS) {
      writeCalls("witness", report.witness(), report.history(), json);
    }
  }

  static void writeUndecided(String message, JsonGenerator json) throws IOException {
    json.writeStringField("verdict", Verdict.UNDECIDED.toString());
    json.writeNumberField("seconds", 0);
    json.writeStringField("message", message);
  }

  private static void writeUnlessEmpty(String name, List<String> texts, JsonGenerator json)
      throws IOException {
    if (!texts.isEmpty()) {
      json.writeFieldName(name);
      json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
  }

  private static void writeConflict(Conflict conflict, History history, JsonGenerator json)
      throws IOException {
    writeCalls("conflict", conflict.calls(), history, json);
    json.writeNumberField("culprit", conflict.calls().indexOf(conflict.culprit()));
    json.writeArrayFieldStart("legal");
    for (Object result : conflict.legalResults()) {
      json.writeString(Values.print(result));
    }
    json.writeEndArray();
    json.writeStringField("explanation", conflict.explanation());
  }

  private static void writeCalls(String name, List<Call> calls, History history, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Call call : calls) {
      json.writeStartObject();
      json.writeNumberField("line", call.line());
      if (call.returnLine() > 0) {
        json.writeNumberField("returnLine", call.returnLine());
      }
      json.writeStringField("place", history.placeOf(call));
      json.writeStringField("process", Values.label(call.process()));
      json.writeStringField("call", call.toString());
      json.writeStringField("outcome", call.outcome().name().toLowerCase(Locale.ROOT));
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
