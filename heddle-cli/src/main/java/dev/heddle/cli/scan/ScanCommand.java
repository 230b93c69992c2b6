package dev.heddle.cli.scan;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.model.Shard;
import dev.heddle.check.internal.scan.ClassLibrary;
import dev.heddle.check.internal.scan.ClassScan;
import dev.heddle.check.internal.scan.Picker;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.cli.Classpath;
import dev.heddle.cli.Console;
import dev.heddle.cli.DurationConverter;
import dev.heddle.cli.ExitCode;
import dev.heddle.history.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code heddle scan}. */
@Command(
    name = "scan",
    description = "Checks each class of a library that looks meant for several threads.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  heddle scan jctools-core-3.1.0.jar",
      "  heddle scan target/classes -cp 'lib/*' --accepted heddle-accepted.txt",
      "  heddle scan com.example.cache -cp app.jar --time 1m --shard 2/8 --json"
    })
public final class ScanCommand implements Callable<ExitCode> {
  private static final long MILLIS_TO_REPORT = 3000;

  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "TARGET",
      description = "A jar, a folder of classes, or a package.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATH",
      description = "The jars and folders that the targets need.")
  private List<String> classpath = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The budget for each class. Default: 20s.")
  private Duration time = Duration.ofSeconds(20);

  @Option(
      names = "--accepted",
      paramLabel = "FILE",
      description = "The findings that are known, and so do not fail the scan.")
  private @Nullable Path accepted;

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description = "Check the Kth of N parts of the classes.")
  private @Nullable String shard;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many classes to check at once. Default: one for each core.")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes random numbers, identity hashes and the clock. Default: 0.")
  private long seed;

  @Option(names = "--json", description = "Write one JSON object for each class.")
  private boolean json;

  public ScanCommand(Console console) {
    this.console = console;
  }

  @Override
  public ExitCode call() throws InterruptedException {
    if (jobs < 1 || jobs > 1024) {
      throw new BadInputException("--jobs must be from 1 to 1024, was " + jobs);
    }
    ScanReport report =
        new ScanReport(
            console,
            json,
            accepted == null ? AcceptedFindings.NONE : AcceptedFindings.read(accepted));
    Map<String, Supplier<ClassScan>> scans = plan();
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    Map<String, Future<ClassScan>> running = new LinkedHashMap<>();
    scans.forEach((name, scan) -> running.put(name, pool.submit(scan::get)));
    pool.shutdown();
    boolean wasInterrupted = false;
    int done = 0;
    for (Map.Entry<String, Future<ClassScan>> next : running.entrySet()) {
      console.showProgress(
          "class "
              + ++done
              + " of "
              + running.size()
              + ": "
              + next.getKey().replaceFirst(".*\\.", ""));
      if (!wasInterrupted && !await(next.getValue())) {
        wasInterrupted = true;
        pool.shutdownNow();
        pool.awaitTermination(MILLIS_TO_REPORT, TimeUnit.MILLISECONDS);
      }
      if (next.getValue().isDone()) {
        report.add(resultOf(next.getKey(), next.getValue()));
      } else {
        console.skip(next.getKey(), json);
      }
    }
    return report.finish().and(wasInterrupted ? ExitCode.UNDECIDED : ExitCode.HOLDS);
  }

  /** Returns this shard's classes, each with the work that checks it. */
  private Map<String, Supplier<ClassScan>> plan() {
    Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
    List<Path> given = Classpath.parse(classpath);
    // The user's own classes, in a folder, are worth checking even if they are not public.
    Map<String, Boolean> candidates = new TreeMap<>();
    for (String target : targets) {
      boolean isOwn = ClassLibrary.isPath(target) && Files.isDirectory(Path.of(target));
      ClassLibrary.classesOf(target, given).forEach(name -> candidates.put(name, isOwn));
    }
    ClassSource source =
        Target.sourceOf(
            Stream.concat(
                    targets.stream().filter(ClassLibrary::isPath).map(Path::of), given.stream())
                .toList());
    // A class that is its own specification cannot explain a timer that fires between two calls.
    CheckSpec spec =
        CheckSpec.DEFAULTS
            .with(Setting.MAX_STALL, Duration.ZERO)
            .with(Setting.TIME, time)
            .with(Setting.JOBS, 1)
            .with(Setting.SEED, seed);
    Picker picker = new Picker(source);
    Map<String, Supplier<ClassScan>> scans = new LinkedHashMap<>();
    candidates.forEach(
        (name, isOwn) -> {
          try {
            String reason = picker.reasonFor(name, isOwn);
            if (reason != null) {
              scans.put(
                  name, () -> ClassScan.of(() -> Target.in(source, name), name, reason, spec));
            }
          } catch (BadInputException e) {
            scans.put(
                name,
                () ->
                    ClassScan.skip(
                        name, List.of("it could not be read"), String.valueOf(e.getMessage())));
          }
        });
    int[] index = {0};
    scans.keySet().removeIf(name -> index[0]++ % part.count() != part.number() - 1);
    return scans;
  }

  /** Returns false if the command was interrupted. */
  private static boolean await(Future<ClassScan> scan) {
    try {
      scan.get();
      return true;
    } catch (ExecutionException e) {
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  /** One class that Heddle fails on must not cost the findings in all the others. */
  private static ClassScan resultOf(String name, Future<ClassScan> scan)
      throws InterruptedException {
    try {
      return scan.get();
    } catch (ExecutionException e) {
      return ClassScan.skip(
          name,
          List.of("its check failed"),
          "This is a fault in Heddle itself ("
              + requireNonNull(e.getCause()).getClass().getSimpleName()
              + "); 'heddle check "
              + name
              + " --ops all' shows it. Please report it.");
    }
  }
}
