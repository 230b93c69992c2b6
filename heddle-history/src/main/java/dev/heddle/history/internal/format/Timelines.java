package dev.heddle.history.internal.format;

import dev.heddle.history.Call;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one timeline for each thread, such as {@code A:--p.enq(x)----p.deq(y)--}. The column is the
 * time, and a call lasts as long as its text.
 */
final class Timelines {
  private static final int TAB_WIDTH = 8;
  private static final String NAME = "(" + TextbookValues.NAME + ")";
  private static final String IDLE = "[-\u2013\u2014\u2500|>\\s]*+";
  private static final Pattern THREAD = Pattern.compile("\\s*+" + NAME + "\\s*+:");
  private static final Pattern GAP = Pattern.compile(IDLE);
  private static final Pattern CALL =
      Pattern.compile(
          "(?:%s\\.)?%s%s(?::(-?+%s)|(\\.\\.\\.))?"
              .formatted(NAME, NAME, TextbookValues.ARGUMENTS, TextbookValues.NAME));
  // The functions that take no argument, so that the parentheses can hold the result.
  private static final Pattern SHOWS_RESULT =
      Pattern.compile(
          "(?i)deq|dequeue|read|get|pop|poll|take|peek|top|(remove|delete|extract)_?min"
              + "|getAndIncrement|incrementAndGet");

  private final HistoryBuilder history;
  private final Set<String> threads = new HashSet<>();
  private final List<Mark> marks = new ArrayList<>();

  Timelines(HistoryBuilder history) {
    this.history = history;
  }

  /** Takes in a line, with its indentation, or returns false if it is no timeline. */
  boolean read(String raw, int line) {
    String text = expandTabs(raw);
    Matcher thread = THREAD.matcher(text);
    if (!thread.lookingAt()) {
      return false;
    }
    List<Mark> found = new ArrayList<>();
    Matcher gap = GAP.matcher(text);
    Matcher call = CALL.matcher(text);
    boolean drawn = history.detectedFormat() == Format.TIMELINES;
    int from = thread.end();
    while (gap.region(from, text.length()).lookingAt()) {
      drawn |= !gap.group().isBlank();
      if (gap.end() == text.length()) {
        break;
      } else if (!call.region(gap.end(), text.length()).lookingAt()) {
        if (drawn && text.contains("(")) {
          throw new SyntaxException(
              "expected a call such as q.enq(x) at column " + (gap.end() + 1) + " of the timeline");
        }
        return false;
      }
      addMarks(thread.group(1), call, line, found);
      from = call.end();
    }
    if (!drawn) {
      return false;
    }
    history.expect(Format.TIMELINES);
    if (threads.contains(thread.group(1))) {
      flush(); // The drawing goes on below, as the staves of a score do.
    }
    threads.add(thread.group(1));
    marks.addAll(found);
    return true;
  }

  /** Adds the timelines that have been read to the history. */
  void flush() {
    marks.sort(Comparator.comparingInt(Mark::time));
    marks.forEach(mark -> mark.add().run());
    marks.clear();
    threads.clear();
  }

  // Calls that share a column overlap, so in each column beginnings come before ends.
  private void addMarks(String thread, Matcher call, int line, List<Mark> into) {
    String object = call.group(1);
    String function = call.group(2);
    Object inside = TextbookValues.parse(call.group(3));
    boolean showsResult = call.group(4) == null && SHOWS_RESULT.matcher(function).matches();
    Object argument = showsResult ? null : inside;
    Object result =
        call.group(4) != null ? TextbookValues.parse(call.group(4)) : showsResult ? inside : null;
    into.add(
        new Mark(2 * call.start(), () -> history.call(line, thread, object, function, argument)));
    if (call.group(5) == null) {
      into.add(
          new Mark(
              2 * call.end() - 1,
              () -> history.end(line, thread, null, null, Call.Outcome.OK, result)));
    }
  }

  private static String expandTabs(String text) {
    StringBuilder expanded = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\t') {
        expanded.append(" ".repeat(TAB_WIDTH - expanded.length() % TAB_WIDTH));
      } else {
        expanded.append(text.charAt(i));
      }
    }
    return expanded.toString();
  }

  private record Mark(int time, Runnable add) {}
}
