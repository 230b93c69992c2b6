package dev.heddle.history;

import java.util.StringJoiner;

/** Writes small histories briefly. */
final class Scripts {
  private Scripts() {}

  /** Turns {@code 0 invoke write 1; 0 ok write 1} into Jepsen's EDN, one event a line. */
  static String edn(String script) {
    StringBuilder text = new StringBuilder();
    for (String event : script.split(";", -1)) {
      String[] fields = event.strip().split(" ", 4);
      String value = fields.length < 4 ? "nil" : fields[3];
      text.append(
          "{:process %s, :type :%s, :f :%s, :value %s}\n"
              .formatted(fields[0], fields[1], fields[2], value));
    }
    return text.toString();
  }

  /** Turns {@code write 1; read nil -> 1} into calls of one process, one after another. */
  static History inTurn(String script) {
    StringJoiner events = new StringJoiner(";");
    for (String call : script.split(";", -1)) {
      String[] sides = call.strip().split(" -> ", -1);
      String function = sides[0].split(" ", 2)[0];
      events.add("0 invoke " + sides[0]);
      events.add("0 ok " + (sides.length == 1 ? sides[0] : function + " " + sides[1]));
    }
    return history(events.toString());
  }

  static History history(String script) {
    return History.parse(edn(script));
  }
}
