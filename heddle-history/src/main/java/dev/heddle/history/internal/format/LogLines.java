package dev.heddle.history.internal.format;

import dev.heddle.history.internal.value.Keyword;
import dev.heddle.history.internal.value.Values;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Jepsen's text log: a logger's prefix or none, then process, type, function and value. */
final class LogLines {
  // A log also holds prose: other loggers' messages, and errors that go on for several lines. Prose
  // can look like an event, as "Detail: 3 :retry later" does, and a damaged event can look like
  // prose. The prefix tells them apart: that of an event ends as that of the event before it does.
  private static final Pattern EVENT =
      Pattern.compile(
          "(?:^|(?:[-:\\]]|\\.[a-zA-Z][\\w-]{0,64}+)[ \\t\\xa0])[ \\t\\xa0]{0,64}+"
              + "(-?\\d++|:nemesis)[ \\t\\xa0]++:");
  private static final Pattern KNOWN_TYPE = Pattern.compile("(?:invoke|ok|fail|info)[ \\t\\xa0]");
  private static final Pattern IN_COLUMNS =
      Pattern.compile("(?:invoke|ok|fail|info)$|\\S*+(?: *+\\t|[ \\xa0]++:)");
  private static final Pattern LOGGED =
      Pattern.compile(
          "\\[?+(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL|SEVERE)\\b"
              + "|\\[?+\\d{4}[-/]\\d\\d[-/]\\d\\d|\\[?+\\d\\d:\\d\\d:\\d\\d|\\[[\\w -]++\\] ++[A-Z]{4}");
  private static final Pattern TYPE_AND_FUNCTION =
      Pattern.compile("(?<!:type)\\s:(?:invoke|ok|fail)[ \\t]++:[\\w-]++[ \\t]");
  private static final Pattern CUT_PROCESS = Pattern.compile("\\s*+(\\d*+|:[a-z]*+)\\s*+");
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+m");
  private static final int ENDING_LENGTH = 6;

  private final EdnParser parser = new EdnParser();
  private final Matcher event = EVENT.matcher("");
  private String lastEvent = "";
  private int lastPrefixLength;
  // Whether the last line was part of a message or an error, which the next line may go on with.
  private boolean inProse;

  /** Returns whether {@code line} begins as a logger's lines do, with a level or a time. */
  static boolean isLogged(String line) {
    return LOGGED.matcher(line).lookingAt();
  }

  /** Returns whether {@code line} is a logger's line or an event, and so part of no map. */
  static boolean beginsMessage(String line) {
    String text = withoutColours(line);
    Matcher start = EVENT.matcher(text);
    return isLogged(text) || (start.find() && follows(KNOWN_TYPE, text, start.end()));
  }

  /** Removes the escape sequences with which a console's logger colours its lines. */
  static String withoutColours(String line) {
    return line.indexOf('\u001b') < 0 ? line : COLOUR.matcher(line).replaceAll("");
  }

  /**
   * Reads a line into {@code fields}, or returns false if it is no event.
   *
   * @param line the text without white space around it
   */
  boolean read(String line, boolean indented, boolean endsFile, Fields fields) {
    boolean found = event.reset(line).find(earliestEvent(line));
    if (!found || isProse(line, indented, endsFile)) {
      if (endsFile && beginsLikeLastEvent(line)) {
        throw cutOff();
      } else if (!found && lacksItsProcess(line, indented)) {
        throw new SyntaxException("this looks like an event, but no process number begins it");
      }
      inProse |= isLogged(line);
      return false;
    }
    lastEvent = line;
    lastPrefixLength = event.start(1);
    parser.reset(line.toCharArray(), event.start(1), line.length());
    fields.clear();
    for (String name : List.of("process", "type", "f")) {
      fields.set(name, nextField());
    }
    if (fields.get("process") instanceof Keyword
        || "info".equals(Values.nameOf(fields.get("type")))) {
      fields.set("value", caption());
      inProse = true;
    } else {
      // What follows the value is the error, which means nothing to the check.
      fields.set("value", nextField());
      if (endsFile && fields.get("value") instanceof Keyword word && word.isSymbol()) {
        throw cutOff();
      }
      inProse = parser.hasMoreText();
    }
    return true;
  }

  /** Returns an index before which no event begins, so that the pattern need not try the prefix. */
  private static int earliestEvent(String line) {
    int index = line.indexOf(':', 1);
    while (index > 0 && !EdnParser.isBlank(line.charAt(index - 1))) {
      index = line.indexOf(':', index + 1);
    }
    if (index < 0) {
      return line.length();
    }
    // Back over the process, and the last word of the prefix.
    for (int word = 0; word < 2; word++) {
      while (index > 0 && EdnParser.isBlank(line.charAt(index - 1))) {
        index--;
      }
      while (index > 0 && !EdnParser.isBlank(line.charAt(index - 1))) {
        index--;
      }
    }
    return index;
  }

  /** Decides about a line in which {@link #event} has found a number and a keyword. */
  private boolean isProse(String line, boolean indented, boolean endsFile) {
    int prefix = event.start(1);
    if (hasEventsPrefix(line, prefix)) {
      return inProse && prefix == 0 && !endsFile && !follows(IN_COLUMNS, line, event.end());
    }
    boolean goesOn = inProse && !lastEvent.isEmpty() && !isLogged(line);
    if (goesOn && (indented || (prefix > 0 && (lastPrefixLength == 0 || isLogged(lastEvent))))) {
      return true;
    }
    return !endsFile && !follows(KNOWN_TYPE, line, event.end());
  }

  private boolean lacksItsProcess(String line, boolean indented) {
    Matcher type = TYPE_AND_FUNCTION.matcher(line);
    if (lastEvent.isEmpty() || !type.find()) {
      return false;
    }
    String before = line.substring(0, type.start()).stripTrailing();
    int lastWord = Math.max(before.lastIndexOf(' '), before.lastIndexOf('\t')) + 1;
    return (hasEventsPrefix(before, lastWord) || hasEventsPrefix(before, before.length()))
        ? !(inProse && indented)
        : !inProse && !isLogged(line) && line.indexOf('{') < 0;
  }

  private boolean hasEventsPrefix(String line, int length) {
    if (lastEvent.isEmpty()) {
      return length == 0 || line.lastIndexOf("jepsen.util", length) >= 0;
    }
    int here = length;
    int there = lastPrefixLength;
    for (int i = 0; i < ENDING_LENGTH; i++) {
      here = previousFixed(line, here);
      there = previousFixed(lastEvent, there);
      if (here < 0 || there < 0 || line.charAt(here) != lastEvent.charAt(there)) {
        return here < 0 && there < 0;
      }
    }
    return true;
  }

  // Times, workers' numbers and padding differ from line to line.
  private static int previousFixed(String line, int before) {
    int index = before - 1;
    while (index >= 0
        && (Character.isDigit(line.charAt(index)) || EdnParser.isBlank(line.charAt(index)))) {
      index--;
    }
    return index;
  }

  private static boolean follows(Pattern pattern, String line, int from) {
    return pattern.matcher(line).region(from, line.length()).lookingAt();
  }

  private @Nullable Object nextField() {
    if (!parser.hasNext()) {
      throw cutOff();
    }
    return parser.next();
  }

  // The value of an :info or of the nemesis is at most shown, and may go on over many lines.
  private @Nullable Object caption() {
    try {
      return parser.hasNext() ? parser.next() : null;
    } catch (SyntaxException e) {
      return null;
    }
  }

  private boolean beginsLikeLastEvent(String line) {
    if (lastEvent.isEmpty()) {
      return false;
    }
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
