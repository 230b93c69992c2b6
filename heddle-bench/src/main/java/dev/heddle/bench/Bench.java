package dev.heddle.bench;

import static java.util.Objects.requireNonNull;

import dev.heddle.bench.strategies.StrategyBenchmark;
import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.Main;
import dev.heddle.cli.html.HtmlPage;
import dev.heddle.history.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle bench}, which has a module of its own so that the peers stay out of the others. */
@Command(name = "bench", description = "Measures Heddle beside its peers, and prints the ratios.")
public final class Bench implements Callable<ExitCode> {
  private static final String CHECKER = "checker";
  private static final String STRATEGIES = "strategies";
  private static final String FOOTPRINT = "footprint";

  private final Console console;

  @Parameters(
      paramLabel = "JOB",
      description =
          "Such as mutex; checker sets 'heddle check' beside Lincheck, strategies compares its strategies, and footprint weighs the maps. Default: all jobs.")
  private List<String> jobs = new ArrayList<>();

  @Option(names = "--quick", description = "Measure once, and briefly.")
  private boolean quick;

  @Option(names = "--all", description = "Measure each of Heddle's classes, and more peers.")
  private boolean all;

  @Option(
      names = "--threads",
      paramLabel = "N",
      split = ",",
      description = "Use these thread counts, for the jobs whose threads all do the same.")
  private List<Integer> threads = new ArrayList<>();

  @Option(names = "--chart", paramLabel = "FILE", description = "Also draw the ratios, as SVG.")
  private @Nullable Path chart;

  @Option(names = "--json", description = "Write one JSON object for each job and workload.")
  private boolean json;

  private Bench(Console console) {
    this.console = console;
  }

  /** Runs the command line and exits. */
  public static void main(String[] arguments) {
    Main.launch(Map.of("bench", Bench::new), arguments);
  }

  @Override
  public ExitCode call() throws IOException, InterruptedException {
    Map<String, List<Workload>> workloads = Workload.byJob();
    List<String> known = new ArrayList<>(workloads.keySet());
    known.add(FOOTPRINT);
    known.add(CHECKER);
    known.add(STRATEGIES);
    for (String job : jobs) {
      if (!known.contains(job)) {
        throw new BadInputException(
            "there is no benchmark '" + job + "'; the jobs are " + String.join(", ", known));
      }
    }
    if (threads.stream().anyMatch(count -> count < 1)) {
      throw new BadInputException("--threads must be at least 1, was " + threads);
    }
    if (chart != null) {
      HtmlPage.checkWritable(chart, List.of(), "");
    }
    Summary summary = new Summary();
    long tokensPerMicrosecond = Pace.calibrate();
    for (String job : jobs.isEmpty() ? known : jobs) {
      switch (job) {
        case CHECKER -> compareCheckers();
        case STRATEGIES -> new StrategyBenchmark(console, quick, json).run();
        case FOOTPRINT -> Footprint.compare().forEach(result -> print(FOOTPRINT, result));
        default ->
            requireNonNull(workloads.get(job)).stream()
                .flatMap(workload -> workload.withThreads(threads).stream())
                .distinct()
                .forEach(workload -> summary.add(measure(workload, tokensPerMicrosecond)));
      }
    }
    if (!json && !summary.isEmpty()) {
      console.print(summary.table());
    }
    if (chart != null) {
      Files.writeString(chart, summary.chart() + "\n");
    }
    return ExitCode.HOLDS;
  }

  private Scores measure(Workload workload, long tokensPerMicrosecond) {
    console.showProgress("measuring " + workload.title());
    Scores scores = workload.measure(quick ? Effort.QUICK : Effort.FULL, all, tokensPerMicrosecond);
    if (json) {
      console.printJson(workload.job().name(), scores::writeJson);
    } else {
      console.print(scores.table());
    }
    return scores;
  }

  private void compareCheckers() throws IOException, InterruptedException {
    if (!json) {
      console.print(
          "JDK %s, %d cores%n%-52s %12s %12s %8s %9s"
              .formatted(
                  Runtime.version(),
                  Runtime.getRuntime().availableProcessors(),
                  "workload",
                  "Heddle",
                  "Lincheck",
                  "ratio",
                  "peak heap"));
    }
    new CheckerBenchmark(quick).run(result -> print(CHECKER, result));
  }

  private void print(String job, Comparison result) {
    if (json) {
      console.printJson(
          job,
          members -> {
            members.writeStringField("workload", result.workload());
            members.writeNumberField("threads", result.threads());
            members.writeStringField("peer", result.peerName());
            members.writeNumberField("ratio", result.ratio());
            members.writeStringField("unit", result.unit());
            members.writeNumberField("heddle", result.heddle());
            members.writeNumberField("peerValue", result.peer());
            members.writeNumberField("peakHeapMegabytes", result.heapMegabytes());
            members.writeStringField("jdk", Runtime.version().toString());
          });
    } else if (job.equals(FOOTPRINT)) {
      console.print(
          String.format(
              Locale.ROOT,
              "%s takes %.1f bytes for each entry, and %s %.1f",
              result.workload(),
              result.heddle(),
              result.peerName(),
              result.peer()));
    } else {
      String value = result.unit().equals("s") ? "%,10.2f s" : "%,10.0f/s";
      console.print(
          String.format(
              Locale.ROOT,
              "%-52s " + value + " " + value + " %7.1fx %9s",
              result.workload(),
              result.heddle(),
              result.peer(),
              result.ratio(),
              result.heapMegabytes() == 0 ? "no GC" : result.heapMegabytes() + " MB"));
    }
  }
}
