package dev.heddle.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.history.internal.format.HistoryBuilder;
import dev.heddle.history.internal.format.HistoryReader;
import dev.heddle.history.internal.format.JsonLines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/**
 * Calls and returns in real-time order. Read one from a file, or make one with {@link Recorder}.
 */
public final class History {
  private final String name;
  private final String format;
  private final List<Call> calls;
  private final List<Event> events;
  private final int skippedLines;
  private final boolean hasKeywords;

  History(HistoryBuilder builder) {
    name = builder.name();
    calls = builder.finishCalls();
    events = builder.events();
    format = builder.format().toString();
    hasKeywords = builder.format().hasKeywords();
    skippedLines = builder.skippedLines();
  }

  /**
   * Something that happened but is no call, such as a fault injected by Jepsen's nemesis.
   *
   * @param position its place on the scale of {@link Call#start}
   */
  public record Event(String text, int position, int line) {}

  /**
   * Reads a file in any supported format, gzipped or not.
   *
   * @throws BadInputException with the line and the cause, also if the file has no calls
   */
  public static History read(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      return read(file.toString(), bytes);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** Reads a stream to its end, and leaves it open. Messages call it {@code name}. */
  public static History read(String name, InputStream bytes) {
    return new History(HistoryReader.read(name, bytes));
  }

  /** Reads a history from its text. */
  public static History parse(String text) {
    return read("history", new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  /** Writes this history in Heddle's JSON Lines format. */
  public void write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      JsonLines.write(calls, events, out);
    }
  }

  /** Returns what messages call this history. */
  public String name() {
    return name;
  }

  /** Returns the name of the format that was detected. */
  public String format() {
    return format;
  }

  /** Returns every call, failed ones too, in the order in which they began. */
  public List<Call> calls() {
    return calls;
  }

  /** Returns the events that are no calls, in order. */
  public List<Event> events() {
    return events;
  }

  /** Returns how many lines were passed over that were neither blank, a comment nor an event. */
  public int skippedLines() {
    return skippedLines;
  }

  boolean hasKeywords() {
    return hasKeywords;
  }
}
