package dev.heddle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** A command's streams. All output passes through here, so that users' text stays text. */
public final class Console {
  private static final int JSON_FORMAT = 1;
  private static final String ERASE_LINE = "\r\u001b[K";

  private final InputStream in;
  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private boolean showingProgress;

  /** Creates a console that shows progress only if {@code err} is a {@code terminal}. */
  public Console(InputStream in, PrintStream out, PrintStream err, boolean terminal) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  /** Writes the members of a JSON object. */
  @FunctionalInterface
  public interface JsonMembers {
    void write(JsonGenerator json) throws IOException;
  }

  /** Returns standard input. */
  public InputStream in() {
    return in;
  }

  /** Prints a report on standard output. */
  public void print(String text) {
    writeLine(out, Text.printable(text));
  }

  /** Prints a message on standard error. */
  public void warn(String message) {
    writeLine(err, Text.printable(message));
  }

  /** Prints one target's JSON object, on one line. */
  public void printJson(String target, JsonMembers members) {
    StringWriter line = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(line)) {
      json.writeStartObject();
      json.writeNumberField("format", JSON_FORMAT);
      json.writeStringField("target", target);
      members.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    writeLine(out, line.toString());
  }

  /** Reports a target that could not be checked. */
  public ExitCode reject(String target, BadInputException problem, boolean asJson) {
    warn("heddle: " + problem.getMessage());
    if (asJson) {
      printJson(
          target,
          json -> {
            json.writeStringField("verdict", "error");
            json.writeNumberField("seconds", 0);
            json.writeStringField("message", problem.getMessage());
          });
    }
    return ExitCode.BAD_INPUT;
  }

  /** Shows a line that the next output replaces. Does nothing unless on a terminal. */
  public synchronized void showProgress(String status) {
    if (terminal) {
      err.print(ERASE_LINE + Text.printable(status));
      err.flush();
      showingProgress = true;
    }
  }

  private synchronized void writeLine(PrintStream stream, String line) {
    if (showingProgress) {
      err.print(ERASE_LINE);
      err.flush();
      showingProgress = false;
    }
    stream.writeBytes((line + System.lineSeparator()).getBytes(UTF_8));
    stream.flush();
  }
}
