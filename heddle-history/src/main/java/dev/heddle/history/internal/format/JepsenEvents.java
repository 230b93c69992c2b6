package dev.heddle.history.internal.format;

import dev.heddle.history.Call;
import dev.heddle.history.internal.value.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Gives Jepsen's events their meaning, whether they came as EDN, JSON or a line of its log. */
final class JepsenEvents {
  private static final Set<String> TYPES = Set.of("invoke", "ok", "fail", "info");

  private final HistoryBuilder history;
  private final Map<String, String> functions = new HashMap<>();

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
    Object process = fields.require("process");
    String type = withoutColon(fields.requireName("type"));
    Object value = fields.get("value");
    if (isNemesis(process, type)) {
      Object function = fields.get("f");
      String text = function == null ? type : Values.label(function);
      history.event(line, value == null ? text : text + " " + Values.brief(value));
      return;
    }
    history.expect(format);
    Object key = fields.get("key");
    if (type.equals("invoke")) {
      history.call(line, process, key, function(fields), value);
    } else {
      String function = fields.has("f") ? function(fields) : null;
      history.end(line, process, key, function, outcome(type), value);
    }
  }

  // Jepsen numbers its clients. Any other process that only informs is an observer or a nemesis.
  private boolean isNemesis(Object process, String type) {
    String name = Values.nameOf(process);
    return name != null
        && (withoutColon(name).equals("nemesis")
            || (type.equals("info")
                && !history.hasOpenCall(process)
                && !name.chars().allMatch(Character::isDigit)));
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
