package dev.heddle.cli.test;

import dev.heddle.agent.internal.fork.TestResult;
import dev.heddle.agent.internal.fork.TestRun;
import dev.heddle.agent.internal.protocol.SearchLimits;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.engine.TokenFiles;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.cli.Classpath;
import dev.heddle.cli.Console;
import dev.heddle.cli.DurationConverter;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.check.HostOptions;
import dev.heddle.cli.check.StrategyOptions;
import dev.heddle.cli.html.HtmlPage;
import dev.heddle.history.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle test}. */
@Command(
    name = "test",
    description = "Runs existing JUnit tests, unchanged, under many schedules.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  heddle test com.example.CacheTest --classpath 'target/test-classes:target/classes:lib/*'",
      "  heddle test 'com.example.CacheTest#evictsOnce' -cp ... --schedules 100000 --time 5m",
      "  heddle test target/test-classes -cp ... --reports target/heddle",
      "",
      "Tests run as on a plain JVM, many times, with their files, sockets and processes."
    })
public final class TestCommand implements Callable<ExitCode> {
  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "SELECTOR",
      description = "Class#method, a class, a package, or a folder or jar of test classes.")
  private List<String> selectors = new ArrayList<>();

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATH",
      description = "The class path that the tests run with.")
  private List<String> classpath = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The budget for each test, as in 30s or 5m. Default: 20s.")
  private Duration time = TestRun.USUAL_TIME;

  @Mixin private StrategyOptions strategy = new StrategyOptions();

  @Option(
      names = "--no-early-timeouts",
      description = "Let a timeout fire only when no thread can run.")
  private boolean noEarlyTimeouts;

  @Option(names = "--no-spurious", description = "Assume that no wait ends without a reason.")
  private boolean noSpurious;

  @Option(
      names = "--host",
      paramLabel = "NAME",
      description = "auto or jvm, which is the same here.")
  private String host = "auto";

  @Mixin private HostOptions hostOptions = new HostOptions();

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description = "The tests' working directory. Default: this one.")
  private @Nullable Path folder;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many tests run at once. Default: one for each core.")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes the schedules that are sampled. Default: 0.")
  private long seed;

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description = "Run the Kth of N parts of the tests.")
  private @Nullable String shard;

  @Option(
      names = "--replay",
      paramLabel = "TOKEN",
      description = "Run one counterexample again, from its token or a file with that.")
  private @Nullable String replay;

  @Option(names = "--json", description = "Write one JSON object for each test.")
  private boolean json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page that steps through each counterexample.")
  private @Nullable Path html;

  @Option(
      names = "--reports",
      paramLabel = "DIR",
      description = "Also write JUnit XML, an index, and a page for each violation.")
  private @Nullable Path reports;

  public TestCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() {
    validate();
    TestRun run =
        new TestRun(selectors, hostOptions.launch(Classpath.parse(classpath), folder), limits());
    TestReports files = reports == null ? null : new TestReports(reports);
    List<TestResult> results = new ArrayList<>();
    run.run(
        jobs,
        shard == null ? Shard.WHOLE : Shard.parse(shard),
        console::showProgress,
        result -> {
          results.add(result);
          if (json) {
            console.printJson(result.name(), members -> TestText.writeJson(result, members));
          } else {
            console.print(TestText.of(result));
          }
        });
    if (!json) {
      console.print("\n" + TestText.summaryOf(results));
    }
    if (html != null) {
      HtmlPage.write(html, results.stream().map(TestText::timelineOf).toList());
    }
    if (files != null) {
      files.write(results);
    }
    return exitCodeOf(results);
  }

  private void validate() {
    if (!host.matches("auto|jvm")) {
      throw new BadInputException(
          "tests run on the jvm host, so --host must be auto or jvm, was '" + host + "'");
    } else if (jobs < 1 || jobs > 1024) {
      throw new BadInputException("--jobs must be from 1 to 1024, was " + jobs);
    } else if (folder != null && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + ", in --dir, is no folder");
    } else if (html != null) {
      HtmlPage.checkWritable(html, selectors, "a selector");
    }
  }

  private SearchLimits limits() {
    CheckSpec spec =
        strategy.addTo(CheckSpec.DEFAULTS).orElse(Setting.MAX_STALL, TestRun.USUAL_STALL);
    spec.validate();
    Long schedules = spec.find(Setting.SCHEDULES);
    return new SearchLimits(
        seed,
        time,
        Objects.requireNonNullElse(schedules, TestRun.USUAL_SCHEDULES),
        Objects.requireNonNullElse(schedules, TestRun.LEAST_SCHEDULES),
        spec.strategy(),
        spec.find(Setting.PREEMPTIONS),
        spec.get(Setting.MAX_STALL),
        !noEarlyTimeouts,
        !noSpurious,
        1,
        replay == null ? null : TokenFiles.resolve(replay));
  }

  private static ExitCode exitCodeOf(List<TestResult> results) {
    boolean ranNone = results.stream().allMatch(result -> result.outcome() == null);
    ExitCode code =
        ranNone || Thread.currentThread().isInterrupted() ? ExitCode.UNDECIDED : ExitCode.HOLDS;
    for (TestResult result : results) {
      Outcome outcome = result.outcome();
      if (result.isError()) {
        code = code.and(ExitCode.BAD_INPUT);
      } else if (outcome != null && !outcome.hasPassed()) {
        code = code.and(ExitCode.of(outcome.verdict()));
      }
    }
    return code;
  }
}
