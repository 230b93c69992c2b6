package dev.heddle.history.internal.judge;

import dev.heddle.history.Call;
import dev.heddle.history.Conflict;
import dev.heddle.history.History;
import dev.heddle.history.Progress;
import dev.heddle.history.Report;
import dev.heddle.history.internal.core.Action;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.support.Text;
import dev.heddle.history.internal.value.Repeated;
import dev.heddle.history.internal.value.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The sentences of a report. */
public final class Wording {
  static final String MEANING_OF_FAIL =
      ":fail means that a call certainly had no effect. If the client cannot be sure, as after a"
          + " timeout, record :info.";

  private static final int MOST_TIMED_OUT_LINES = 10;

  private Wording() {}

  /** Returns the whole report but its witness order. */
  public static String summary(Report report) {
    String subject = report.condition() + " as " + report.model();
    StringBuilder text = new StringBuilder(report.history().name()).append(": ");
    text.append(report.verdict()).append(": ");
    text.append(
        switch (report.verdict()) {
          case HOLDS -> subject;
          case VIOLATED -> "not " + subject;
          case UNDECIDED -> "not known to be " + subject;
        });
    text.append("\n  ").append(census(report));
    Conflict conflict = report.conflict().orElse(null);
    if (conflict != null) {
      text.append("\n\n  No order explains ");
      text.append(conflict.calls().size() == 1 ? "this call:\n" : "these calls:\n");
      text.append(
          table(
              report.history(),
              conflict.calls(),
              call -> call.start() == conflict.culprit().start() ? "<--" : ""));
      text.append("\n\n").append(conflict.explanation().indent(2).stripTrailing());
    }
    report.remarks().forEach(remark -> text.append("\n  ").append(remark));
    report.warnings().forEach(warning -> text.append("\n  Warning: ").append(warning));
    return text.toString();
  }

  /** Returns a table of the witness order. */
  public static String witness(Report report) {
    return table(
        report.history(),
        report.witness(),
        call -> call.outcome() == Call.Outcome.UNKNOWN ? "<-- assumed to take effect" : "");
  }

  static String conflict(
      Operation culprit, List<@Nullable Object> legal, List<String> notes, Places places) {
    Call call = culprit.call();
    StringJoiner values = new StringJoiner(" or ");
    legal.forEach(value -> values.add(Values.brief(value)));
    String subject = "The " + Values.label(call.function()) + " " + places.at(call);
    String sentence;
    Repeated repeated = repeatedIn(culprit.output());
    if (repeated != null) {
      sentence =
          subject
              + " returned "
              + Values.brief(repeated.element())
              + " twice, which no set can hold.";
    } else if (culprit.isStep()) {
      sentence =
          subject
              + " returned "
              + Values.brief(call.result())
              + ", but cannot have taken just these values, in this order, and then found none left.";
    } else if (culprit.action() == Action.CAS) {
      sentence = subject + " needs the state " + Values.brief(culprit.output());
      sentence += legal.isEmpty() ? "." : ", but could have found " + values + ".";
    } else if (legal.isEmpty()) {
      sentence = subject + " has no legal place among them.";
    } else {
      sentence =
          subject
              + " returned "
              + Values.brief(call.result())
              + "; "
              + values
              + " would have been legal.";
      if (culprit.output() instanceof Set<?> read && legal.get(0) instanceof Set<?> right) {
        sentence +=
            difference(" It lacks ", right, read) + difference(" It should not have ", read, right);
      }
    }
    return notes.isEmpty() ? sentence : sentence + "\n" + String.join("\n", notes);
  }

  static String failedWrite(Object value, Call reader, Call writer, Places places) {
    String place = places.start(reader);
    return "%s saw %s, which only the %s %s wrote, and %s records that as :fail.\n%s"
        .formatted(
            Character.toUpperCase(place.charAt(0)) + place.substring(1),
            Values.brief(value),
            Values.label(writer.function()),
            places.at(writer),
            places.end(writer),
            MEANING_OF_FAIL);
  }

  /** Returns what a reader of a pass should know of the order behind it. */
  static List<String> pass(List<Call> calls, List<Call> order, Places places) {
    List<Call> assumed =
        order.stream().filter(call -> call.outcome() == Call.Outcome.UNKNOWN).toList();
    if (calls.stream().noneMatch(call -> call.outcome() == Call.Outcome.OK)) {
      return List.of("No call succeeded, so this says nothing of the system.");
    } else if (assumed.isEmpty()) {
      return List.of();
    }
    return List.of(
        "The order that was found relies on "
            + Text.count(assumed.size(), "timed-out call")
            + " taking effect: "
            + places.starts(assumed.subList(0, Math.min(assumed.size(), MOST_TIMED_OUT_LINES)))
            + (assumed.size() > MOST_TIMED_OUT_LINES ? " and more." : "."));
  }

  /** Returns how far an unfinished search got, and what would let it finish. */
  static List<String> undecided(String cause, Progress progress, List<Call> calls, String model) {
    List<String> advice = new ArrayList<>(List.of("fewer clients at once on each key"));
    if (calls.stream().anyMatch(call -> call.outcome() == Call.Outcome.UNKNOWN)) {
      advice.add("fewer timed-out calls (record :fail where a call certainly had no effect)");
    }
    if (Set.of("register", "cas-register", "queue", "stack").contains(model)) {
      advice.add("values that are each written once");
    }
    advice.add("shorter histories over more keys");
    return List.of(
        cause + ": " + progress + ".",
        "To make it cheaper, use " + String.join("; ", advice) + ".");
  }

  private static String census(Report report) {
    Set<Object> processes = new HashSet<>();
    int failed = 0;
    int unknown = 0;
    for (Call call : report.calls()) {
      processes.add(call.process());
      failed += call.outcome() == Call.Outcome.FAILED ? 1 : 0;
      unknown += call.outcome() == Call.Outcome.UNKNOWN ? 1 : 0;
    }
    int skipped = report.history().skippedLines();
    return String.format(
        Locale.ROOT,
        "%s by %,d process%s (%,d failed, %,d timed out); peak concurrency %,d; %s%s",
        Text.count(report.calls().size(), "call"),
        processes.size(),
        processes.size() == 1 ? "" : "es",
        failed,
        unknown,
        report.peakConcurrency(),
        report.history().format(),
        skipped == 0 ? "" : ", " + Text.count(skipped, "other line") + " skipped");
  }

  private static String table(History history, List<Call> calls, Function<Call, String> mark) {
    int linesWidth =
        calls.stream().mapToInt(call -> history.placeOf(call).length()).max().orElse(0);
    int processWidth =
        calls.stream().mapToInt(call -> Values.label(call.process()).length()).max().orElse(0);
    StringJoiner table = new StringJoiner("\n");
    for (Call call : calls) {
      String process = pad(Values.label(call.process()), processWidth);
      String row =
          "    " + pad(history.placeOf(call), linesWidth) + "  process " + process + "  " + call;
      table.add((row + "  " + mark.apply(call)).stripTrailing());
    }
    return table.toString();
  }

  private static @Nullable Repeated repeatedIn(@Nullable Object output) {
    for (Object element : output instanceof Set<?> read ? read : Set.of()) {
      if (element instanceof Repeated repeated) {
        return repeated;
      }
    }
    return null;
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(width - text.length());
  }

  private static String difference(String opening, Set<?> from, Set<?> without) {
    Set<@Nullable Object> rest = new LinkedHashSet<>(from);
    rest.removeAll(without);
    return rest.isEmpty() ? "" : opening + Values.brief(rest) + ".";
  }
}
