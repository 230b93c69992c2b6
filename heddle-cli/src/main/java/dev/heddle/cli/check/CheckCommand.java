package dev.heddle.cli.check;

import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.cli.Console;
import dev.heddle.cli.ExitCode;
import dev.heddle.cli.html.HtmlPage;
import dev.heddle.cli.html.Timeline;
import dev.heddle.history.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle check}. */
@Command(
    name = "check",
    description = "Runs the interleavings of a class or a program, and shows one that breaks it.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  heddle check java.util.concurrent.ConcurrentLinkedDeque",
      "  heddle check MyQueue.java --roles 'offer* || poll' --memory relaxed",
      "  heddle check com.example.MyLock -cp target/classes --property starvation-free",
      "  heddle check StressTest.java --schedules 1000 --max-stall 1s",
      "  heddle check MyQueue.java --shard 2/8 --json > shard-2.json"
    })
public final class CheckCommand implements Callable<ExitCode> {
  private final Console console;
  private final Map<String, Target> found = new HashMap<>();

  @Parameters(
      arity = "1..*",
      paramLabel = "TARGET",
      completionCandidates = Ids.class,
      description = "A class name, a .java file, or an id from 'heddle list'.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--property",
      split = ",",
      paramLabel = "P",
      completionCandidates = PropertyNames.class,
      description = "Any of: ${COMPLETION-CANDIDATES}.")
  private @Nullable List<String> properties;

  @Mixin private SubjectOptions subject = new SubjectOptions();

  @Option(
      names = "--methods",
      paramLabel = "LIST",
      description = "Ask for the progress of only these operations.")
  private @Nullable String methods;

  @Option(
      names = "--scenario",
      paramLabel = "CALLS",
      description = "One scenario, as in 'push(1); pop() || push(2), pop()'.")
  private @Nullable String scenario;

  @Option(
      names = "--spec",
      paramLabel = "CLASS",
      description = "The sequential specification. Default: the subject itself.")
  private @Nullable String specification;

  @Option(names = "--main", description = "Run the class's main method, not its operations.")
  private boolean main;

  // As with javac and java, so that a command line can be copied. The compiler says when it is
  // needed.
  @Option(names = "--enable-preview", description = "Allow preview features, which is the default.")
  @SuppressWarnings("UnusedVariable")
  private boolean enablesPreview;

  @Option(names = "--args", paramLabel = "WORDS", description = "The arguments of main.")
  private @Nullable String mainArguments;

  @Option(names = "--threads", paramLabel = "N", description = "The most threads.")
  private @Nullable Integer threads;

  @Option(
      names = "--ops-per-thread",
      paramLabel = "N",
      description = "The most calls for each thread.")
  private @Nullable Integer callsPerThread;

  @Mixin private StrategyOptions strategy = new StrategyOptions();

  @Option(
      names = "--host",
      paramLabel = "NAME",
      description = "isolated, jvm, or auto: the first where that is exact. Default: auto.")
  private String host = "auto";

  @Mixin private HostOptions hostOptions = new HostOptions();
  @Mixin private MemoryOption memory = new MemoryOption();

  @Option(
      names = "--races",
      paramLabel = "LIST",
      description = "The fields that race by design, as in hash,Node.key.")
  private @Nullable String races;

  @Option(
      names = "--no-early-timeouts",
      description = "Let a timeout fire only when no thread can run.")
  private boolean noEarlyTimeouts;

  @Option(names = "--no-spurious", description = "Assume no spurious wake-up or weak CAS failure.")
  private boolean noSpurious;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "How many random draws of each thread to search. Default: 2.")
  private @Nullable Integer draws;

  @Option(names = "--shard", paramLabel = "K/N", description = "Search the Kth of N parts.")
  private @Nullable String shard;

  @Option(
      names = "--replay",
      paramLabel = "TOKEN",
      description = "Run one counterexample again, from its token or a file with that.")
  private @Nullable String replay;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes random numbers, identity hashes and the clock. Default: 0.")
  private long seed;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page that steps through each counterexample.")
  private @Nullable Path html;

  @Mixin private SearchOptions search = new SearchOptions();

  public CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() {
    ExitCode code = ExitCode.HOLDS;
    List<Timeline> timelines = new ArrayList<>();
    if (html != null) {
      HtmlPage.checkWritable(html, targets, "a target to check");
    }
    for (String name : targets) {
      if (Thread.currentThread().isInterrupted()) {
        code = code.and(console.skip(name, search.json));
        continue;
      }
      try {
        if (onlyServesAnother(name)) {
          console.warn(name + ": not checked on its own, as it only serves another of the files");
          continue;
        }
        Outcome outcome = check(name);
        if (search.json) {
          console.printJson(name, json -> OutcomeJson.write(outcome, json));
        } else {
          console.print((timelines.isEmpty() ? "" : "\n") + Report.of(outcome).text());
        }
        timelines.add(OutcomeTimeline.of(outcome));
        code = code.and(outcome.hasPassed() ? ExitCode.HOLDS : ExitCode.of(outcome.verdict()));
      } catch (BadInputException e) {
        code = code.and(console.reject(name, e, search.json));
        timelines.add(Timeline.ofMessage(name, "error", String.valueOf(e.getMessage())));
      }
    }
    if (html != null) {
      HtmlPage.write(html, timelines);
    }
    return code;
  }

  private Target find(String name) {
    return found.computeIfAbsent(name, key -> subject.find(name, null, targets));
  }

  /** Of several source files, as from {@code *.java}, some are mere interfaces and helpers. */
  private boolean onlyServesAnother(String name) {
    for (String other : name.endsWith(".java") ? targets : List.<String>of()) {
      try {
        if (!other.equals(name) && other.endsWith(".java") && find(name).onlyServes(find(other))) {
          return true;
        }
      } catch (BadInputException e) {
        // It is reported in its turn.
      }
    }
    return false;
  }

  private Outcome check(String name) {
    CheckSpec spec =
        strategy
            .addTo(subject.addTo(search.toSpec(console, name)))
            .with(Setting.PROPERTIES, properties == null ? null : PropertyNames.parse(properties))
            .with(Setting.METHODS, methods)
            .with(Setting.DRAWS, draws)
            .with(Setting.VALENCES, html != null)
            .with(Setting.SCENARIOS, Stream.ofNullable(scenario).toList())
            .with(Setting.MAIN, main)
            .with(Setting.MAIN_ARGUMENTS, mainArguments)
            .with(Setting.MEMORY, memory.model())
            .with(Setting.RACES, races)
            .with(Setting.THREADS, threads)
            .with(Setting.CALLS_PER_THREAD, callsPerThread)
            .with(Setting.EARLY_TIMEOUTS, !noEarlyTimeouts)
            .with(Setting.SPURIOUS, !noSpurious)
            .with(Setting.SHARD, shard == null ? null : Shard.parse(shard))
            .with(Setting.REPLAY, replay)
            .with(Setting.SEED, seed);
    Target target = find(name);
    String judge =
        specification == null && replay != null && !HostChoice.isJvmToken(replay)
            ? Checker.specificationIn(replay)
            : specification;
    return new HostChoice(
            target,
            spec.with(Setting.SPECIFICATION, judge == null ? null : subject.find(judge, target)),
            hostOptions.launch(target.source().classpath(), null))
        .check(HostChoice.Host.parse(host), hostOptions.isUsed());
  }
}
