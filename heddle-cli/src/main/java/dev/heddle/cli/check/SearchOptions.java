package dev.heddle.cli.check;

import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.cli.Console;
import dev.heddle.cli.DurationConverter;
import dev.heddle.history.BadInputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code check}, {@code verify} and {@code simulate} share. */
public final class SearchOptions {
  @Option(
      names = "--time",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The budget for each target, as in 30s or 5m. Default: 60s.")
  private @Nullable Duration time;

  @Option(names = "--jobs", paramLabel = "N", description = "How many cores to use. Default: all.")
  private @Nullable Integer jobs;

  @Option(names = "--json", description = "Write one JSON object for each target.")
  public boolean json;

  int jobs() {
    if (jobs != null && (jobs < 1 || jobs > 1024)) {
      throw new BadInputException("--jobs must be from 1 to 1024, was " + jobs);
    }
    return jobs == null ? Runtime.getRuntime().availableProcessors() : jobs;
  }

  public CheckSpec toSpec(Console console, String target) {
    String shortName = target.replaceFirst("\\.java$", "").replaceFirst(".*[./]", "");
    return CheckSpec.DEFAULTS
        .with(Setting.TIME, time)
        .with(Setting.JOBS, jobs())
        .with(Setting.PROGRESS, status -> console.showProgress(shortName + ": " + status));
  }
}
