package dev.heddle.history.internal.format;

import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.value.Values;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides what a line is that holds no map: an event, a comment, noise, or a damaged event. */
final class TextLines {
  private static final Pattern MEMBER =
      Pattern.compile(
          ":type[\\s,]++:(invoke|ok|fail|info)|:(process|index|time) ++\\d|:f ++:|:value .*}"
              + "|\"(process|type|f|thread|call|return|value|Input|Output|Call|Return|ClientId)\"\\s*+:");
  // Longer lines are not hand-written, and are spared the textbook's patterns.
  private static final int LONGEST_TEXTBOOK_LINE = 100_000;

  private final HistoryBuilder history;
  private final JepsenEvents jepsen;
  private final Fields fields = new Fields();
  private final LogLines log = new LogLines();
  private @Nullable TextbookEvents textbook;
  private @Nullable Timelines timelines;
  private int firstDoubtfulLine;
  private boolean hasLogger;
  private boolean inUnreadableMessage;
  private boolean endsWithColon;
  // A fault after a logger's line. It is none if the file turns out to be a text log.
  private @Nullable BadInputException doubt;

  TextLines(HistoryBuilder history, JepsenEvents jepsen) {
    this.history = history;
    this.jepsen = jepsen;
  }

  /** Returns whether {@code text} has a member of an event's map in it. */
  static boolean resemblesEvent(String text) {
    return MEMBER.matcher(text).find();
  }

  /** Reads a line that is not blank. If it {@code endsFile}, no line feed follows it. */
  void read(String raw, int line, boolean endsFile) {
    String plain = LogLines.withoutColours(raw);
    String text = plain.strip();
    endsWithColon = text.endsWith(":");
    if (text.startsWith("#") || text.startsWith(";") || text.startsWith("//")) {
      if (text.matches("#jepsen[\\w.]*+")) {
        reject(line, "the entry that begins here is cut off after its tag");
      }
    } else if (log.read(text, !plain.startsWith(text), endsFile, fields)) {
      hasLogger = true;
      inUnreadableMessage = false;
      jepsen.add(fields, line, Format.LOG);
    } else if (LogLines.isLogged(text)) {
      hasLogger = true;
      inUnreadableMessage = false;
      history.skipLines(1);
    } else if (history.detectedFormat() == Format.LOG || inUnreadableMessage) {
      history.skipLines(1);
    } else if (isStackFrame(text) || !readTextbook(raw, line)) {
      skipUnlessDamaged(text, line);
    }
  }

  /** Returns whether the file is a text log, or begins as one does. */
  boolean mayBeLog() {
    Format format = history.detectedFormat();
    return format == Format.LOG || (format == null && hasLogger);
  }

  /** Returns whether all is prose up to the logger's next line, even what begins as a map does. */
  boolean inUnreadableMessage() {
    return inUnreadableMessage;
  }

  /** Returns whether the last line introduces what follows, as "The operation was:" does. */
  boolean introducesAQuotation() {
    return endsWithColon;
  }

  /**
   * Throws a fault, or keeps it for later if it may be in a logger's message, which can be
   * anything.
   */
  void reject(int line, String cause) {
    BadInputException fault = history.error(line, cause);
    if (!mayBeLog()) {
      throw fault;
    }
    doubt = doubt == null ? fault : doubt;
    inUnreadableMessage = true;
  }

  /** Throws the first fault that was kept for later, unless the file is a text log. */
  void settleDoubt() {
    if (doubt != null && history.detectedFormat() != Format.LOG) {
      throw doubt;
    }
  }

  void finish() {
    if (timelines != null) {
      timelines.flush();
    }
  }

  // "at Client.open(Client.java:3)" is also a call of the thread "at" in a textbook notation.
  private boolean isStackFrame(String text) {
    return mayBeLog() && text.startsWith("at ");
  }

  private boolean readTextbook(String raw, int line) {
    if ((history.detectedFormat() != null && !inTextbook())
        || raw.length() > LONGEST_TEXTBOOK_LINE) {
      return false;
    }
    if (textbook == null || timelines == null) {
      textbook = new TextbookEvents(history);
      timelines = new Timelines(history);
    }
    String text = raw.replace('\u00a0', ' ').replaceFirst("\\s(#|//|;;)[^\"]*+$", "");
    if (!timelines.read(text, line) && !textbook.read(text.strip(), line)) {
      return false;
    }
    if (firstDoubtfulLine > 0) {
      throw history.error(firstDoubtfulLine, "not a call, and no call before it could return here");
    }
    return true;
  }

  // Passing over a damaged event could turn a violation into a pass.
  private void skipUnlessDamaged(String text, int line) {
    if (inTextbook()) {
      throw new SyntaxException(
          "expected a call or a return in " + history.format() + ", found " + Values.brief(text));
    } else if (resemblesEvent(text)) {
      reject(line, "this looks like part of an event, but no '{' opens it");
    }
    if (history.detectedFormat() == null
        && firstDoubtfulLine == 0
        && text.length() <= LONGEST_TEXTBOOK_LINE
        && (text.matches(".*(\\w\\(|<\\w).*") || TextbookEvents.couldBeResponse(text))) {
      firstDoubtfulLine = line;
    }
    history.skipLines(1);
  }

  private boolean inTextbook() {
    Format format = history.detectedFormat();
    return format == Format.TEXTBOOK || format == Format.TIMELINES;
  }
}
