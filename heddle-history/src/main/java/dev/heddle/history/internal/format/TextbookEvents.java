package dev.heddle.history.internal.format;

import dev.heddle.history.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the textbook notations that list one invocation or response after another. */
final class TextbookEvents {
  private static final String NAME = "(" + TextbookValues.NAME + ")";
  private static final String METHOD = NAME + "\\s*+" + TextbookValues.ARGUMENTS;
  // <q.enq(x) A>, <q:Ok(r) A>, <q.enq(x),A>, q Enq(x) A and Enq(x) A.
  private static final Pattern THREAD_LAST =
      Pattern.compile(
          "[<\u27e8\u3008]?+\\s*+(?:%s(\\s*+[.:]\\s*+|\\s++))?%s[\\s,]*+%s\\s*+[>\u27e9\u3009]?+[\\s,;]*+"
              .formatted(NAME, METHOD, NAME));
  // A q.enq(x)
  private static final Pattern THREAD_FIRST_CALL =
      Pattern.compile("%s:?+\\s++%s\\.%s".formatted(NAME, NAME, METHOD));
  // A q: void, A q: x and A q: empty()
  private static final Pattern THREAD_FIRST_RETURN =
      Pattern.compile("%s:?+\\s++%s\\s*+:\\s*+(?:%s|([^()]++))".formatted(NAME, NAME, METHOD));

  private final HistoryBuilder history;

  TextbookEvents(HistoryBuilder history) {
    this.history = history;
  }

  /** Returns whether {@code text} is a response with the thread first, as prose can be too. */
  static boolean couldBeResponse(String text) {
    return THREAD_FIRST_RETURN.matcher(text).matches();
  }

  /** Adds the events on a line, or returns false if the line is in none of these notations. */
  boolean read(String text, int line) {
    Matcher call = THREAD_FIRST_CALL.matcher(text);
    if (call.matches()) {
      history.expect(Format.TEXTBOOK);
      Object argument = TextbookValues.parse(call.group(4));
      history.call(line, call.group(1), call.group(2), call.group(3), argument);
      return true;
    }
    Matcher response = THREAD_FIRST_RETURN.matcher(text);
    if (history.detectedFormat() == Format.TEXTBOOK && response.matches()) {
      Object result =
          response.group(3) == null
              ? TextbookValues.parse(response.group(5))
              : TextbookValues.result(response.group(3), response.group(4));
      history.end(line, response.group(1), response.group(2), null, Call.Outcome.OK, result);
      return true;
    }
    return readThreadLast(text, line);
  }

  private boolean readThreadLast(String text, int line) {
    List<MatchResult> events = new ArrayList<>();
    Matcher event = THREAD_LAST.matcher(text);
    for (int from = 0; from < text.length(); from = event.end()) {
      if (!event.region(from, text.length()).lookingAt() || !isBalanced(event.group())) {
        return false;
      }
      events.add(event.toMatchResult());
    }
    history.expect(Format.TEXTBOOK);
    for (MatchResult parts : events) {
      String object = parts.group(1);
      String name = parts.group(3);
      String thread = parts.group(5);
      boolean responds =
          (object != null && parts.group(2).contains(":"))
              || TextbookValues.isTermination(name)
              || (name.matches("(?i)empty|full") && history.hasOpenCall(thread));
      if (responds) {
        Object result = TextbookValues.result(name, parts.group(4));
        history.end(line, thread, object, null, Call.Outcome.OK, result);
      } else {
        history.call(line, thread, object, name, TextbookValues.parse(parts.group(4)));
      }
    }
    return true;
  }

  private static boolean isBalanced(String event) {
    return event.matches("[<\u27e8\u3008].*") == event.matches(".*[>\u27e9\u3009][\\s,;]*+");
  }
}
