package dev.heddle.cli.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Writes one self-contained page with a section for each target. */
public final class HtmlPage {
  private static final int DATA_FORMAT = 1;

  private HtmlPage() {}

  /**
   * Refuses a file that plainly cannot be written, before any time is spent on what goes in it.
   *
   * @param inputs the command's arguments, none of which the page may overwrite
   * @param inputKind what one of them is, such as "a history to judge"
   * @throws BadInputException with the cause
   */
  public static void checkWritable(Path file, List<String> inputs, String inputKind) {
    URI page = file.toFile().toURI().normalize();
    for (String input : inputs) {
      if (new File(input).toURI().normalize().equals(page)) {
        throw new BadInputException(file + ": is " + inputKind + "; give --html another file");
      }
    }
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": is a folder; --html takes a file");
    } else if (folder != null && !Files.isDirectory(folder)) {
      throw new BadInputException(file + ": cannot be written: there is no folder " + folder);
    }
  }

  /**
   * Writes the page.
   *
   * @throws BadInputException if the file cannot be written
   */
  public static void write(Path file, List<Timeline> timelines) {
    String[] frame = resource("page.html").split("\\{\\{(style|data|script)}}", -1);
    write(
        file,
        out -> {
          out.write(frame[0] + resource("page.css") + frame[1]);
          writeData(timelines, out);
          out.write(
              frame[2]
                  + resource("scale.js")
                  + resource("chart.js")
                  + resource("tree.js")
                  + resource("page.js")
                  + frame[3]);
        });
  }

  /** Writes the text of a page. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  static void write(Path file, Content content) {
    try (Writer out = Files.newBufferedWriter(file)) {
      content.writeTo(out);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": cannot be written: permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be written: " + e.getMessage(), e);
    }
  }

  private static void writeData(List<Timeline> timelines, Writer out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    try (JsonGenerator json = factory.createGenerator(out)) {
      json.setCharacterEscapes(new ScriptEscapes());
      json.writeStartObject();
      json.writeNumberField("format", DATA_FORMAT);
      json.writeArrayFieldStart("timelines");
      for (Timeline timeline : timelines) {
        writeTimeline(timeline, json);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writeTimeline(Timeline timeline, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("title", Text.printable(timeline.title()));
    json.writeStringField("verdict", timeline.verdict());
    json.writeStringField("summary", Text.printable(timeline.summary()));
    json.writeArrayFieldStart("lanes");
    for (Timeline.Lane lane : timeline.lanes()) {
      json.writeStartObject();
      json.writeStringField("name", Text.printable(lane.name()));
      json.writeArrayFieldStart("calls");
      for (Timeline.Bar bar : lane.calls()) {
        String mark = bar.mark().name().toLowerCase(Locale.ROOT);
        writeRow(
            json,
            bar.start(),
            bar.end(),
            bar.text(),
            bar.detail(),
            mark,
            bar.point(),
            bar.key(),
            bar.open());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("events");
    for (Timeline.Event event : timeline.events()) {
      writeRow(json, event.time(), event.text());
    }
    json.writeEndArray();
    json.writeArrayFieldStart("schedule");
    for (Timeline.Step step : timeline.schedule()) {
      writeRow(
          json,
          step.time(),
          step.lane(),
          step.text(),
          step.location(),
          step.state(),
          step.key(),
          step.legal());
    }
    json.writeEndArray();
    json.writeArrayFieldStart("keys");
    for (Timeline.Key key : timeline.keys()) {
      writeRow(json, key.name(), key.violated());
    }
    json.writeEndArray();
    json.writeNumberField("openingKey", timeline.openingKey());
    if (timeline.tree() != null) {
      writeTree(timeline.tree(), json);
    }
    json.writeEndObject();
  }

  private static void writeTree(Timeline.Tree tree, JsonGenerator json) throws IOException {
    json.writeStringField("treeTitle", Text.printable(tree.title()));
    json.writeArrayFieldStart("tree");
    for (Timeline.Node node : tree.nodes()) {
      writeRow(
          json,
          Stream.<Object>concat(
                  Stream.of(node.parent(), node.step(), node.sequel()), node.values().stream())
              .toArray());
    }
    json.writeEndArray();
  }

  // Arrays, as the members' names would double the size of a long history.
  private static void writeRow(JsonGenerator json, Object... cells) throws IOException {
    json.writeStartArray();
    for (Object cell : cells) {
      json.writeObject(cell instanceof String text ? Text.printable(text) : cell);
    }
    json.writeEndArray();
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
