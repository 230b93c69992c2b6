package dev.heddle.cli.merge;

import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.history.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle merge}. */
@Command(
    name = "merge",
    description = "Joins the JSON of a search's shards into one verdict for each target.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  heddle check MyQueue.java --shard 1/2 --json > shard-1.json",
      "  heddle check MyQueue.java --shard 2/2 --json > shard-2.json",
      "  heddle merge shard-*.json"
    })
public final class MergeCommand implements Callable<ExitCode> {
  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "What 'heddle check --shard K/N --json' wrote, or - for standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--json", description = "Write one JSON object for each target.")
  private boolean json;

  public MergeCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() {
    Map<String, List<JsonObject>> byTarget = new LinkedHashMap<>();
    for (String file : files) {
      for (JsonObject report : read(file)) {
        if (report.number("format").doubleValue() != 1) {
          throw report.reject(
              "has format " + report.number("format") + ", but this Heddle reads only 1");
        }
        byTarget.computeIfAbsent(report.text("target"), target -> new ArrayList<>()).add(report);
      }
    }
    if (byTarget.isEmpty()) {
      console.warn("heddle: undecided: no shard wrote a report to " + String.join(", ", files));
      return ExitCode.UNDECIDED;
    }
    ExitCode code = ExitCode.HOLDS;
    for (Map.Entry<String, List<JsonObject>> search : byTarget.entrySet()) {
      try {
        code = code.and(merge(search.getKey(), search.getValue()));
      } catch (BadInputException e) {
        code = code.and(console.reject(search.getKey(), e, json));
      }
    }
    return code;
  }

  private ExitCode merge(String target, List<JsonObject> reports) {
    List<JsonObject> begun = new ArrayList<>();
    for (JsonObject report : reports) {
      String verdict = report.text("verdict");
      if (verdict.equals("error")) {
        throw report.reject("this shard could not run: " + report.text("message"));
      }
      if (report.has("bounds") || !verdict.equals("undecided")) {
        begun.add(report);
      }
    }
    if (begun.isEmpty()) {
      return console.skip(target, json);
    }
    MergedSearch search = new MergedSearch(target, begun);
    if (json) {
      console.printJson(target, search.toJson()::writeMembers);
    } else {
      console.print(search.describe());
    }
    return search.verdict().exitCode;
  }

  private List<JsonObject> read(String file) {
    try (InputStream in = file.equals("-") ? console.in() : Files.newInputStream(Path.of(file))) {
      return JsonObject.readAll(file.equals("-") ? "standard input" : file, in);
    } catch (NoSuchFileException | InvalidPathException e) {
      throw new BadInputException(file + ": there is no such file", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }
}
