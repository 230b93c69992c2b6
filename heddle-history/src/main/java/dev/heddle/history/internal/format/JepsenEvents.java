package dev.heddle.history.internal.format;

import dev.heddle.history.BadInputException;
import dev.heddle.history.Call;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.value.Values;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives Jepsen's events their meaning, whether they came as EDN, JSON or a line of its log. */
final class JepsenEvents {
  private static final Set<String> TYPES = Set.of("invoke", "ok", "fail", "info");

  private final HistoryBuilder history;
  private final Map<String, String> functions = new HashMap<>();
  private final Clock times = new Clock("time");
  private final Clock indexes = new Clock("index");
  // For each function, the first line on which a numbered process informs of it without a call.
  private final Map<String, Integer> loneInfos = new LinkedHashMap<>();
  // Null once an event of a client has no index.
  private int @Nullable [] indexOfPosition = new int[64];
  private int lastLine;
  private int lastCallLine;
  private boolean callsShareALine;

  JepsenEvents(HistoryBuilder history) {
    this.history = history;
  }

  /** Returns whether a map is meant as an event, even if it lacks a member. */
  static boolean isEvent(Fields fields) {
    if (fields.has("process")) {
      return fields.has("type") || fields.has("f") || fields.has("value");
    }
    String type = Values.nameOf(fields.get("type"));
    return type != null && TYPES.contains(type) && (fields.has("f") || !type.equals("info"));
  }

  void add(Fields fields, int line, Format format) {
    try {
      addEvent(fields, line, format);
    } catch (SyntaxException e) {
      throw line == lastLine ? history.error(line, e.getMessage() + place(fields)) : e;
    } catch (BadInputException e) {
      throw line == lastLine ? new BadInputException(e.getMessage() + place(fields), e) : e;
    }
    lastLine = line;
  }

  /** Gives the history what can be told only once all its events are known. */
  void finish() {
    times.report(history);
    indexes.report(history);
    loneInfos.keySet().retainAll(functions.values());
    loneInfos.forEach(
        (function, line) ->
            history.warn(
                ("The :info of %s on line %s ends no call, and is ignored. If its :invoke was"
                        + " lost, so is its effect.")
                    .formatted(Values.label(function), line)));
    if (callsShareALine) {
      history.setPlaces(
          indexOfPosition != null
              ? Places.byIndex(indexOfPosition)
              : Places.byEntry(IntStream.rangeClosed(1, history.position()).toArray()));
    }
  }

  private void addEvent(Fields fields, int line, Format format) {
    Object process = fields.get("process");
    String type = withoutColon(fields.requireName("type"));
    Object value = fields.get("value");
    // As for Knossos, an :info that ends no call only informs, whoever sends it.
    if (isNemesis(process)
        || (type.equals("info") && (process == null || !history.hasOpenCall(process)))) {
      Object function = fields.get("f");
      String text = function == null ? type : Values.label(function);
      if (process instanceof Long number && number >= 0) {
        loneInfos.putIfAbsent(withoutColon(text), line);
      }
      history.event(line, value == null ? text : text + " " + Values.brief(value));
      return;
    }
    Object client = fields.require("process");
    history.expect(format);
    int entry = line == lastLine ? history.position() + 1 : 0;
    times.see(fields.get("time"), line, entry);
    indexes.see(fields.get("index"), line, entry);
    noteIndex(fields.get("index"));
    Object key = fields.get("key");
    if (type.equals("invoke")) {
      callsShareALine |= line == lastCallLine;
      lastCallLine = line;
      // Elle asks for no :f, as the steps say what a transaction does.
      String function = !fields.has("f") && isTransaction(value) ? "txn" : function(fields);
      history.call(line, client, key, function, value);
    } else {
      String function = fields.has("f") ? function(fields) : null;
      history.end(line, client, key, function, outcome(type), value);
    }
  }

  private void noteIndex(@Nullable Object index) {
    if (indexOfPosition != null
        && index instanceof Long number
        && number >= 0
        && number <= Integer.MAX_VALUE) {
      int position = history.position();
      if (position >= indexOfPosition.length) {
        indexOfPosition = Arrays.copyOf(indexOfPosition, 2 * position);
      }
      indexOfPosition[position] = number.intValue();
    } else {
      indexOfPosition = null;
    }
  }

  private String place(Fields fields) {
    return fields.get("index") instanceof Long index
        ? " (at index " + index + ")"
        : " (at entry " + (history.position() + 1) + ")";
  }

  private static boolean isTransaction(@Nullable Object value) {
    return value instanceof List<?> steps
        && !steps.isEmpty()
        && steps.get(0) instanceof List<?> step
        && step.size() == 3
        && Values.nameOf(step.get(0)) != null;
  }

  private static boolean isNemesis(@Nullable Object process) {
    String name = Values.nameOf(process);
    return name != null && withoutColon(name).equals("nemesis");
  }

  private String function(Fields fields) {
    return functions.computeIfAbsent(fields.requireName("f"), JepsenEvents::withoutColon);
  }

  private static Call.Outcome outcome(String type) {
    return switch (type) {
      case "ok" -> Call.Outcome.OK;
      case "fail" -> Call.Outcome.FAILED;
      case "info" -> Call.Outcome.UNKNOWN;
      default ->
          throw new SyntaxException(
              "the type must be invoke, ok, fail or info, was " + Values.brief(type));
    };
  }

  // Some JSON writers keep a keyword's colon.
  private static String withoutColon(String name) {
    return name.startsWith(":") ? name.substring(1) : name;
  }
}
