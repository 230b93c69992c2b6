package dev.heddle.history.internal.format;

import dev.heddle.history.internal.value.Keyword;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Jepsen's text log: a logger's prefix or none, then process, type, function and value. */
final class LogLines {
  private static final Pattern EVENT =
      Pattern.compile("(?:^|[-:\\]][ \\t\\xa0])[ \\t\\xa0]{0,64}+(\\d++|:nemesis)[ \\t\\xa0]++:");
  private static final Pattern LOGGED =
      Pattern.compile(
          "\\[?+(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL|SEVERE)\\b"
              + "|\\[?+\\d{4}[-/]\\d\\d[-/]\\d\\d|\\[?+\\d\\d:\\d\\d:\\d\\d|\\[[\\w -]++\\] ++[A-Z]{4}");
  private static final Pattern TYPE_AND_FUNCTION =
      Pattern.compile("(?<!:type)\\s:(?:invoke|ok|fail)[ \\t]++:[\\w-]++[ \\t]");
  private static final Pattern CUT_PROCESS = Pattern.compile("\\s*+(\\d*+|:[a-z]*+)\\s*+");

  private final EdnParser parser = new EdnParser();
  private final Matcher event = EVENT.matcher("");
  private String lastEvent = "";
  private int lastPrefixLength;

  /** Returns whether {@code line} begins as a logger's lines do, with a level or a time. */
  static boolean isLogged(String line) {
    return LOGGED.matcher(line).lookingAt();
  }

  /** Reads {@code line} into {@code fields}, or returns false if it is no event. */
  boolean read(String line, boolean endsFile, Fields fields) {
    if (!event.reset(line).find()) {
      if (endsFile && beginsLikeLastEvent(line)) {
        throw cutOff();
      } else if (!lastEvent.isEmpty()
          && line.indexOf('{') < 0
          && TYPE_AND_FUNCTION.matcher(line).find()) {
        throw new SyntaxException("this looks like an event, but no process number begins it");
      }
      return false;
    }
    lastEvent = line;
    lastPrefixLength = event.start(1);
    parser.reset(line.toCharArray(), event.start(1), line.length());
    fields.clear();
    for (String name : List.of("process", "type", "f")) {
      fields.set(name, nextField());
    }
    if (fields.get("process") instanceof Keyword) {
      fields.set("value", nemesisValue());
    } else {
      // What follows the value is the error, which means nothing to the check.
      fields.set("value", nextField());
      if (endsFile && fields.get("value") instanceof Keyword word && word.isSymbol()) {
        throw cutOff();
      }
    }
    return true;
  }

  private @Nullable Object nextField() {
    if (!parser.hasNext()) {
      throw cutOff();
    }
    return parser.next();
  }

  private @Nullable Object nemesisValue() {
    try {
      return parser.hasNext() ? parser.next() : null;
    } catch (SyntaxException e) {
      return null; // It is only a caption, and may go on over many lines.
    }
  }

  private boolean beginsLikeLastEvent(String line) {
    if (lastEvent.isEmpty()) {
      return false;
    }
    // Times and workers' numbers differ from line to line.
    String prefix = lastEvent.substring(0, lastPrefixLength).replaceAll("\\d+", "0");
    String start = line.replaceAll("\\d+", "0");
    return prefix.startsWith(start)
        || (start.startsWith(prefix)
            && CUT_PROCESS.matcher(start.substring(prefix.length())).matches());
  }

  private static SyntaxException cutOff() {
    return new SyntaxException("the line is cut off: expected a process, type, function and value");
  }
}
