package dev.heddle.history.internal.format;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.history.Call;
import dev.heddle.history.History;
import dev.heddle.history.internal.value.Values;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Heddle's own format: a header with the version, then one JSON object for each event. */
public final class JsonLines {
  /** How many lines come before the first event. */
  public static final int HEADER_LINES = 1;

  private static final String NAME = "heddle-history";
  private static final long VERSION = 1;
  private static final List<String> KINDS = List.of("call", "return", "fail", "unknown", "event");

  private JsonLines() {}

  /** Writes a history, and closes {@code out}. */
  public static void write(List<Call> calls, List<History.Event> events, Writer out)
      throws IOException {
    Object[] byPosition = new Object[2 * calls.size() + events.size()];
    for (Call call : calls) {
      byPosition[call.start()] = call;
      byPosition[Math.max(call.start(), call.end())] = call;
    }
    events.forEach(event -> byPosition[event.position()] = event);
    try (JsonGenerator json = JsonValues.FACTORY.createGenerator(out)) {
      json.setRootValueSeparator(null);
      writeLine(json, "format", NAME, "version", VERSION);
      for (int position = 0; position < byPosition.length; position++) {
        if (byPosition[position] instanceof History.Event event) {
          writeLine(json, "event", event.text());
        } else if (byPosition[position] instanceof Call call) {
          writeCall(call, position == call.start(), json);
        }
      }
    }
  }

  static boolean isHeader(Fields fields) {
    return NAME.equals(fields.get("format"));
  }

  /** Returns whether {@code fields} is an event of this format, header or no header. */
  static boolean isEvent(Fields fields) {
    return fields.has("thread") && KINDS.stream().anyMatch(fields::has);
  }

  static void checkVersion(Fields header) {
    Object version = header.require("version");
    if (!version.toString().equals(String.valueOf(VERSION))) {
      throw new SyntaxException(
          "this is version %s of Heddle's format, and this Heddle reads version %s"
              .formatted(Values.brief(version), VERSION));
    }
  }

  static SyntaxException missingHeader() {
    return new SyntaxException(
        "Heddle's format begins with {\"format\":\"%s\",\"version\":%s}".formatted(NAME, VERSION));
  }

  static void add(Fields fields, int line, HistoryBuilder history) {
    int kinds = 0;
    for (String kind : KINDS) {
      kinds += fields.has(kind) ? 1 : 0;
    }
    if (kinds == 0 && !fields.has("thread") && !fields.has("process")) {
      history.skipLines(1);
    } else if (kinds != 1) {
      throw new SyntaxException("an entry must have exactly one of " + String.join(", ", KINDS));
    } else if (fields.has("event")) {
      history.event(line, fields.requireName("event"));
    } else if (fields.has("call")) {
      String function = fields.requireName("call").intern();
      history.call(
          line, fields.require("thread"), fields.get("key"), function, fields.get("argument"));
    } else {
      Call.Outcome outcome =
          fields.has("return")
              ? Call.Outcome.OK
              : fields.has("fail") ? Call.Outcome.FAILED : Call.Outcome.UNKNOWN;
      history.end(
          line, fields.require("thread"), fields.get("key"), null, outcome, fields.get("return"));
    }
  }

  private static void writeCall(Call call, boolean begins, JsonGenerator json) throws IOException {
    Object thread = call.process();
    String function = call.function();
    if (begins && call.key() == null) {
      writeLine(json, "thread", thread, "call", function, "argument", call.argument());
    } else if (begins) {
      writeLine(
          json, "thread", thread, "key", call.key(), "call", function, "argument", call.argument());
    } else if (call.outcome() == Call.Outcome.OK) {
      writeLine(json, "thread", thread, "return", call.result());
    } else {
      String kind = call.outcome() == Call.Outcome.FAILED ? "fail" : "unknown";
      writeLine(json, "thread", thread, kind, true);
    }
  }

  private static void writeLine(JsonGenerator json, @Nullable Object... namesAndValues)
      throws IOException {
    json.writeStartObject();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      json.writeFieldName((String) namesAndValues[i]);
      JsonValues.write(namesAndValues[i + 1], json);
    }
    json.writeEndObject();
    json.writeRaw('\n');
  }
}
