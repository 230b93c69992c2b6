package dev.heddle.cli.history;

import dev.heddle.cli.Console;
import dev.heddle.cli.DurationConverter;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.html.HtmlPage;
import dev.heddle.cli.html.Timeline;
import dev.heddle.history.BadInputException;
import dev.heddle.history.Condition;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Progress;
import dev.heddle.history.Report;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.judge.Wording;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle history FILE... --model M}. */
@Command(
    name = "history",
    description = "Judges recorded histories.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  heddle history run.edn --model cas-register --html run.html",
      "  heddle history store/latest --model cas-register",
      "  heddle history run.jsonl --model queue --condition sequential",
      "  heddle history - --model MyModel.java < run.edn"
    })
public final class HistoryCommand implements Callable<ExitCode> {
  private static final String STANDARD_INPUT = "-";
  private static final int SECONDS_BETWEEN_PROGRESS_LINES = 10;

  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Jepsen's EDN, JSON or log, Porcupine's JSON operations, Heddle's JSON Lines, or a"
              + " textbook notation, gzipped or not; or a folder of runs, such as Jepsen's store."
              + " - reads standard input.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--model",
      required = true,
      paramLabel = "M",
      description =
          "register, cas-register, multi-register, kv, mutex, counter, set, queue, stack,"
              + " priority-queue, or a class or .java file that implements"
              + " dev.heddle.history.Model.")
  private String model = "";

  @Option(
      names = "--condition",
      paramLabel = "C",
      description =
          "linearizable (the default), sequential or quiescent; for a register, regular or safe.")
  private String condition = "linearizable";

  @Option(
      names = "--initial",
      paramLabel = "VALUE",
      description =
          "The starting state, in EDN. Default: nil for a register, \"\" for kv, else zero, free"
              + " or empty.")
  private @Nullable String initial;

  @Option(
      names = "--nil-read",
      paramLabel = "nil|unknown",
      description = "What a read of nil saw: nil (the default), or anything, as for Knossos.")
  private String nilRead = "nil";

  @Option(
      names = "--failed-cas",
      paramLabel = "dropped|observed",
      description = "A failed cas did not happen (the default), or ran and saw another value.")
  private String failedCas = "dropped";

  @Option(
      names = "--independent",
      paramLabel = "auto|yes|no",
      description = "Whether values are [key value] pairs. Default: auto.")
  private String independent = "auto";

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "Where to find a model's classes.")
  private String classpath = "";

  @Option(
      names = "--time",
      paramLabel = "30s",
      converter = DurationConverter.class,
      description = "The budget for each history. Default: 60s.")
  private @Nullable Duration time;

  @Option(names = "--witness", description = "Print the order that explains a pass.")
  private boolean witness;

  @Option(names = "--json", description = "Print one JSON object for each history.")
  private boolean json;

  @Option(names = "--html", paramLabel = "FILE", description = "Write a page with the timelines.")
  private @Nullable Path html;

  private final List<Timeline> timelines = new ArrayList<>();
  private int secondsSearched;

  public HistoryCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() {
    HistoryChecker checker;
    try {
      checker = configure();
    } catch (BadInputException e) {
      for (String file : json ? files : files.subList(0, 1)) {
        console.reject(file, e, json);
      }
      return ExitCode.BAD_INPUT;
    }
    ExitCode code = ExitCode.HOLDS;
    for (String file : files) {
      for (String target : targetsOf(file)) {
        code = code.and(judgeOrReject(target, checker));
      }
    }
    if (html != null) {
      HtmlPage.write(html, timelines);
    }
    return code;
  }

  /** Returns the history of each run if {@code file} is a folder of several, and else itself. */
  private static List<String> targetsOf(String file) {
    List<String> histories = historiesIn(file);
    return histories.size() > 1 ? histories : List.of(file);
  }

  private static List<String> historiesIn(String file) {
    try {
      return file.equals(STANDARD_INPUT)
          ? List.of(file)
          : History.find(pathOf(file)).stream().map(Path::toString).toList();
    } catch (BadInputException e) {
      return List.of(file); // Reading it fails in the same way, and reports that in its turn.
    }
  }

  private ExitCode judgeOrReject(String file, HistoryChecker checker) {
    if (Thread.currentThread().isInterrupted()) {
      return console.skip(file, json);
    }
    try {
      return judge(file, checker);
    } catch (BadInputException e) {
      timelines.add(Timeline.ofMessage(file, "error", String.valueOf(e.getMessage())));
      return console.reject(file, e, json);
    } catch (OutOfMemoryError e) {
      return reportTooLarge(file);
    }
  }

  private HistoryChecker configure() {
    HistoryChecker checker =
        HistoryChecker.modelNames().contains(model)
            ? HistoryChecker.of(model)
            : HistoryChecker.of(ModelLoader.load(model, classpath));
    checker.condition(
        switch (choice(
            "--condition",
            condition,
            "linearizable",
            "sequential",
            "quiescent",
            "regular",
            "safe")) {
          case "regular" -> Condition.REGULAR;
          case "safe" -> Condition.SAFE;
          case "sequential" -> Condition.SEQUENTIALLY_CONSISTENT;
          case "quiescent" -> Condition.QUIESCENTLY_CONSISTENT;
          default -> Condition.LINEARIZABLE;
        });
    checker.nilReadIsUnknown(choice("--nil-read", nilRead, "nil", "unknown").equals("unknown"));
    checker.failedCasIsObserved(
        choice("--failed-cas", failedCas, "dropped", "observed").equals("observed"));
    if (!choice("--independent", independent, "auto", "yes", "no").equals("auto")) {
      checker.independentKeys(independent.equals("yes"));
    }
    if (initial != null) {
      checker.initial(initial);
    }
    if (time != null) {
      checker.timeLimit(time);
    }
    if (html != null) {
      List<String> inputs = files.stream().flatMap(file -> historiesIn(file).stream()).toList();
      HtmlPage.checkWritable(html, inputs, "a history to judge");
      checker.traceStates(true);
    }
    return checker;
  }

  private ExitCode judge(String file, HistoryChecker checker) {
    History history =
        file.equals(STANDARD_INPUT)
            ? History.read("standard input", console.in())
            : History.read(pathOf(file));
    secondsSearched = 0;
    Report report = checker.onProgress(progress -> show(history, progress)).check(history);

    if (html != null) {
      timelines.add(ReportTimeline.of(report));
    }
    if (json) {
      console.printJson(file, members -> ReportJson.write(report, witness, members));
    } else {
      console.print(report + afterword(report));
    }
    return ExitCode.of(report.verdict());
  }

  private String afterword(Report report) {
    if (report.verdict() == Verdict.UNDECIDED) {
      return "\n  Or allow more: time with --time, memory with HEDDLE_JAVA_OPTS=-Xmx8g.";
    }
    return witness && !report.witness().isEmpty()
        ? "\n\n  A legal order:\n" + Wording.witness(report)
        : "";
  }

  // A log has no line to redraw, so now and then the progress is also left standing.
  private void show(History history, Progress progress) {
    String status = history.name() + ": " + ++secondsSearched + " s: " + progress;
    if (secondsSearched % SECONDS_BETWEEN_PROGRESS_LINES == 0) {
      console.warn(status);
    } else {
      console.showProgress(status);
    }
  }

  private ExitCode reportTooLarge(String file) {
    String message =
        "Memory ran out outside the search: the history itself is too large. Split it by key, or"
            + " allow more with HEDDLE_JAVA_OPTS=-Xmx8g.";
    timelines.add(Timeline.ofMessage(file, Verdict.UNDECIDED.toString(), message));
    if (json) {
      console.printJson(file, members -> ReportJson.writeUndecided(message, members));
    } else {
      console.print(file + ": " + Verdict.UNDECIDED + "\n  " + message);
    }
    return ExitCode.UNDECIDED;
  }

  static Path pathOf(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(name + ": is not a path: " + e.getReason(), e);
    }
  }

  private static String choice(String option, String value, String... allowed) {
    if (!Arrays.asList(allowed).contains(value)) {
      throw new BadInputException(
          option + " must be one of " + String.join(", ", allowed) + ", was '" + value + "'");
    }
    return value;
  }
}
