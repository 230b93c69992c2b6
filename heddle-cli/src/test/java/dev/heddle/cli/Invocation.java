package dev.heddle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One run of the command line, in this process. */
public record Invocation(int status, String out, String err) {
  public static Invocation of(String... arguments) {
    return of(false, arguments);
  }

  public static Invocation of(boolean terminal, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            terminal);
    return new Invocation(Main.run(console, arguments), out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns each line's scalars, by their JSON pointers. */
  public List<Map<String, String>> json() throws IOException {
    List<Map<String, String>> objects = new ArrayList<>();
    for (String line : out.lines().toList()) {
      Map<String, String> scalars = new HashMap<>();
      try (JsonParser parser = new JsonFactory().createParser(line)) {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
          if (token.isScalarValue()) {
            scalars.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
          }
        }
      }
      objects.add(scalars);
    }
    return objects;
  }
}
