package dev.heddle.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.history.internal.format.Folders;
import dev.heddle.history.internal.format.HistoryBuilder;
import dev.heddle.history.internal.format.HistoryReader;
import dev.heddle.history.internal.format.JsonLines;
import dev.heddle.history.internal.judge.Trial;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Calls and returns in real-time order. Read one from a file, or make one with {@link Recorder}.
 */
public final class History {
  private final String name;
  private final Trial.Subject subject;
  private final List<Event> events;
  private final int skippedLines;

  History(HistoryBuilder builder) {
    name = builder.name();
    subject =
        new Trial.Subject(
            builder.finishCalls(), builder.format(), builder.places(), builder.warnings());
    events = builder.events();
    skippedLines = builder.skippedLines();
  }

  /**
   * Something that happened but is no call, such as a fault injected by Jepsen's nemesis.
   *
   * @param position its place on the scale of {@link Call#start}
   */
  public record Event(String text, int position, int line) {}

  /**
   * Reads a file in any supported format, gzipped or not, or the folder of one run of Jepsen or of
   * etcd's robustness tests.
   *
   * @throws BadInputException with the line and the cause, also if the file has no calls
   */
  public static History read(Path file) {
    return new History(HistoryReader.read(file));
  }

  /**
   * Returns what to {@link #read} for each run in or under a folder, such as Jepsen's {@code
   * store}. For anything but a folder, that is {@code path} itself.
   *
   * @throws BadInputException if the folder has no run
   */
  public static List<Path> find(Path path) {
    return Files.isDirectory(path) ? List.copyOf(Folders.histories(path)) : List.of(path);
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
      JsonLines.write(calls(), events, out);
    }
  }

  /** Returns what messages call this history. */
  public String name() {
    return name;
  }

  /** Returns the name of the format that was detected. */
  public String format() {
    return subject.format().toString();
  }

  /** Returns every call, failed ones too, in the order in which they began. */
  public List<Call> calls() {
    return subject.calls();
  }

  /** Returns the events that are no calls, in order. */
  public List<Event> events() {
    return events;
  }

  /** Returns how many lines were passed over that were neither blank, a comment nor an event. */
  public int skippedLines() {
    return skippedLines;
  }

  /**
   * Returns where one of its calls stands, such as {@code lines 6-8}. Where calls share a line, it
   * is {@code index 5-7} by Jepsen's {@code :index}, or else {@code entries 6-8}.
   */
  public String placeOf(Call call) {
    return subject.places().of(call);
  }

  Trial.Subject subject() {
    return subject;
  }
}
