package dev.heddle.cli.check;

import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.cli.DurationConverter;
import java.time.Duration;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options that say which schedules to run, for a subject with too many to run them all. */
public final class StrategyOptions {
  @Option(
      names = "--schedules",
      paramLabel = "N",
      description = "Let a search that cannot be finished pass after N complete schedules.")
  private @Nullable Long schedules;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      completionCandidates = StrategyNames.class,
      description = "One of: ${COMPLETION-CANDIDATES}. Default: auto, which mixes them.")
  private @Nullable String strategy;

  @Option(
      names = "--preemptions",
      paramLabel = "N",
      description = "Search every schedule with at most N preemptions.")
  private @Nullable Integer preemptions;

  @Option(
      names = "--max-stall",
      paramLabel = "TIME",
      converter = StallConverter.class,
      description =
          "The longest that a thread which could run is held up. Default: no limit; 1s for tests.")
  private @Nullable Duration maxStall;

  /** The names of the strategies. */
  static final class StrategyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(StrategyName.values()).map(StrategyName::toString).iterator();
    }
  }

  /** Reads a time that, unlike a budget, may be zero. */
  static final class StallConverter implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return text.strip().matches("0+(\\.0+)? ?(ms|s|)")
          ? Duration.ZERO
          : new DurationConverter().convert(text);
    }
  }

  public CheckSpec addTo(CheckSpec spec) {
    return spec.with(Setting.SCHEDULES, schedules)
        .with(Setting.STRATEGY, strategy == null ? null : StrategyName.parse(strategy))
        .with(Setting.PREEMPTIONS, preemptions)
        .with(Setting.MAX_STALL, maxStall);
  }
}
