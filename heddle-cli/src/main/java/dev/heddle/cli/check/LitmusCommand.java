package dev.heddle.cli.check;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.kind.litmus.FinalStates;
import dev.heddle.check.internal.kind.litmus.Illustration;
import dev.heddle.check.internal.kind.litmus.Litmus;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.report.Explanations;
import dev.heddle.cli.Console;
import dev.heddle.cli.DurationConverter;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.html.ChartPage;
import dev.heddle.cli.html.HtmlPage;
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
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle litmus}. */
@Command(
    name = "litmus",
    description = "Prints every final state of litmus tests in herd's format.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  heddle litmus SB.litmus MP.litmus --memory tso",
      "  heddle litmus LB.litmus --memory all --html LB.html"
    })
public final class LitmusCommand implements Callable<ExitCode> {
  private static final int MOST_BYTES = 1 << 20;

  private static final String ALL = "all";
  private static final String LEGEND =
      "Each graph is one execution with the outcome that its test asks about. po is program order; rf leads from a write to its readers, co to the write that replaces it, and fr from a read to the write that replaces its value. The thick arrows are a cycle that the model forbids.";

  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A test for X86, X86_64, AArch64, PPC or Java, or - for standard input.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--memory",
      paramLabel = "MODEL",
      completionCandidates = Models.class,
      description =
          "The memory model: sc, tso, xc, arm, power or relaxed; or all, for a table of those that apply. Default: sc.")
  private String memory = "sc";

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Draw an execution with the test's outcome, and the cycle that forbids it.")
  private @Nullable Path html;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The budget for each test. Default: 60s.")
  private Duration time = Duration.ofMinutes(1);

  @Option(names = "--json", description = "Write one JSON object for each test.")
  private boolean json;

  static final class Models implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(
              Arrays.stream(LitmusModel.values()).map(LitmusModel::toString), Stream.of(ALL))
          .iterator();
    }
  }

  public LitmusCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() throws InterruptedException {
    if (html != null) {
      HtmlPage.checkWritable(html, files, "a test to run");
    }
    ChartPage page = new ChartPage("Litmus tests", LEGEND);
    ExitCode code = ExitCode.HOLDS;
    for (String file : files) {
      try {
        code = code.and(run(file, page));
      } catch (BadInputException e) {
        code = code.and(console.reject(file, e, json));
        page.add(String.valueOf(e.getMessage()));
      }
    }
    if (html != null) {
      page.write(html);
    }
    return code;
  }

  private ExitCode run(String file, ChartPage page) throws InterruptedException {
    LitmusModel asked = memory.equals(ALL) ? null : namedModel();
    Litmus test = new Litmus(file, read(file));
    Map<LitmusModel, FinalStates> results = new LinkedHashMap<>();
    for (LitmusModel model : asked == null ? test.models() : List.of(asked)) {
      results.put(model, FinalStates.of(test, model, time));
    }
    String report =
        asked == null
            ? LitmusTable.of(file, test, results)
            : describe(file, test, requireNonNull(results.get(asked)), asked);
    if (json) {
      results.forEach(
          (model, found) -> console.printJson(file, members -> write(test, found, model, members)));
    } else {
      console.print(report);
    }
    if (html != null) {
      page.add(report);
      for (LitmusModel model : results.keySet()) {
        Illustration shown = Illustration.of(test, model, time);
        if (shown == null) {
          page.add(
              "Under "
                  + model
                  + " there is nothing to draw: no execution, allowed or not, was found to end so.");
        } else {
          page.add(LitmusGraph.caption(model, shown), LitmusGraph.draw(shown));
        }
      }
    }
    return results.values().stream().allMatch(found -> found.problem() == null)
        ? ExitCode.HOLDS
        : ExitCode.UNDECIDED;
  }

  private LitmusModel namedModel() {
    return Arrays.stream(LitmusModel.values())
        .filter(model -> model.toString().equals(memory))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--memory takes sc, tso, xc, arm, power, relaxed or all, was '"
                        + memory
                        + "'"));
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

  private static String describe(String file, Litmus test, FinalStates found, LitmusModel model) {
    StringJoiner lines = new StringJoiner("\n  ");
    Boolean claimHolds = found.claimHolds();
    lines.add(
        "%s: %s under %s, with %s%s"
            .formatted(
                file,
                LitmusTable.wordFor(found),
                model,
                Text.count(found.states().size(), "final state"),
                claimHolds == null
                    ? ""
                    : "; its claim " + test.quantifier() + (claimHolds ? " holds" : " fails")));
    found
        .states()
        .forEach(
            (state, satisfies) ->
                lines.add(state + (satisfies ? "  <- satisfies the formula" : "")));
    LitmusTable.limitsOf(found).forEach(lines::add);
    return lines.toString();
  }

  private static void write(Litmus test, FinalStates found, LitmusModel model, JsonGenerator json)
      throws IOException {
    json.writeStringField("outcome", LitmusTable.wordFor(found));
    json.writeNumberField("states", found.states().size());
    json.writeStringField("memory", model.toString());
    json.writeNumberField("executions", found.executions());
    OutcomeJson.writeNames(json, "finalStates", List.copyOf(found.states().keySet()));
    json.writeStringField("quantifier", test.quantifier());
    Boolean claimHolds = found.claimHolds();
    if (claimHolds != null) {
      json.writeBooleanField("claimHolds", claimHolds);
    }
    if (found.unrollings() > 0) {
      json.writeNumberField("unrollings", found.unrollings());
    }
    Inconclusive problem = found.problem();
    if (problem != null) {
      json.writeStringField("message", Explanations.alone(problem));
      json.writeStringField("reason", problem.cause().group().toString());
    }
  }
}
