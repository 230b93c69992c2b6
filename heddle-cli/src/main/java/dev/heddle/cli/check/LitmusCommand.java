package dev.heddle.cli.check;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.MemoryModel;
import dev.heddle.check.internal.kind.litmus.Litmus;
import dev.heddle.check.internal.kind.litmus.LitmusRun;
import dev.heddle.check.internal.report.Explanations;
import dev.heddle.cli.Console;
import dev.heddle.cli.DurationConverter;
import dev.heddle.cli.ExitCode;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle litmus}. */
@Command(
    name = "litmus",
    description = "Prints every final state of x86 litmus tests in herd's format.",
    footerHeading = "%nExamples:%n",
    footer = {"  heddle litmus SB.litmus MP.litmus --memory tso"})
public final class LitmusCommand implements Callable<ExitCode> {
  private static final int MOST_BYTES = 1 << 20;

  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A test for X86 or X86_64, or - for standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin private MemoryOption memory = new MemoryOption();

  @Option(
      names = "--time",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The budget for each test. Default: 60s.")
  private Duration time = Duration.ofMinutes(1);

  @Option(names = "--json", description = "Write one JSON object for each test.")
  private boolean json;

  public LitmusCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() throws InterruptedException {
    ExitCode code = ExitCode.HOLDS;
    for (String file : files) {
      try {
        MemoryModel model = memory.model();
        LitmusRun.Outcome outcome = LitmusRun.search(new Litmus(file, read(file)), model, time);
        if (json) {
          console.printJson(file, members -> write(outcome, model, members));
        } else {
          console.print(describe(file, outcome, model));
        }
        code = code.and(outcome.problem() == null ? ExitCode.HOLDS : ExitCode.UNDECIDED);
      } catch (BadInputException e) {
        code = code.and(console.reject(file, e, json));
      }
    }
    return code;
  }

  private String read(String file) {
    byte[] bytes;
    try (InputStream in = file.equals("-") ? console.in() : Files.newInputStream(Path.of(file))) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (NoSuchFileException | InvalidPathException e) {
      throw new BadInputException(file + ": there is no such file", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException(file + ": is larger than 1 MB, which no litmus test is");
    }
    boolean hasWideMark = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
    return new String(bytes, hasWideMark ? UTF_16 : UTF_8);
  }

  private static String wordFor(LitmusRun.Outcome outcome) {
    return outcome.problem() != null ? "undecided" : outcome.isAllowed() ? "allowed" : "forbidden";
  }

  private static String describe(String file, LitmusRun.Outcome outcome, MemoryModel model) {
    StringJoiner lines = new StringJoiner("\n  ");
    lines.add(
        "%s: %s under %s, with %s"
            .formatted(
                file, wordFor(outcome), model, Text.count(outcome.states().size(), "final state")));
    outcome
        .states()
        .forEach(
            (state, satisfies) ->
                lines.add(state + (satisfies ? "  <- satisfies the formula" : "")));
    return (outcome.problem() == null ? lines : lines.add(Explanations.alone(outcome.problem())))
        .toString();
  }

  private static void write(LitmusRun.Outcome outcome, MemoryModel model, JsonGenerator json)
      throws IOException {
    json.writeStringField("outcome", wordFor(outcome));
    json.writeNumberField("states", outcome.states().size());
    json.writeStringField("memory", model.toString());
    json.writeNumberField("executions", outcome.executions());
    OutcomeJson.writeNames(json, "finalStates", List.copyOf(outcome.states().keySet()));
    if (outcome.problem() != null) {
      json.writeStringField("message", Explanations.alone(outcome.problem()));
      json.writeStringField("reason", outcome.problem().cause().group().toString());
    }
  }
}
