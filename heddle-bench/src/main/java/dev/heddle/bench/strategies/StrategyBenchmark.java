package dev.heddle.bench.strategies;

import static java.util.stream.Collectors.joining;

import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.cli.Console;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How many schedules each strategy needs to find each bug, and how fast the samplers run. */
public final class StrategyBenchmark {
  private static final List<StrategyName> STRATEGIES = List.of(StrategyName.values());
  private static final long MOST_SCHEDULES = 5_000;

  /** Calls for each thread, for executions with a trace and without one. */
  private static final List<Integer> STRESS_CALLS = List.of(100, 10_000);

  private static final CheckSpec ON_ONE_CORE =
      CheckSpec.DEFAULTS
          .with(Setting.JOBS, 1)
          .with(Setting.ADVISES, false)
          .with(Setting.MAIN, true);

  private final Console console;
  private final boolean quick;
  private final boolean json;

  public StrategyBenchmark(Console console, boolean quick, boolean json) {
    this.console = console;
    this.quick = quick;
    this.json = json;
  }

  public void run() {
    printHeading("median schedules to the bug");
    double[] logSums = new double[STRATEGIES.size()];
    for (BuggyProgram program : BuggyProgram.values()) {
      List<Long> medians =
          STRATEGIES.stream().map(strategy -> medianSchedules(program, strategy)).toList();
      Arrays.setAll(logSums, index -> logSums[index] + Math.log((double) medians.get(index)));
      printRow(program.name().toLowerCase(Locale.ROOT).replace('_', ' '), "schedules", medians);
    }
    printRow(
        "geometric mean",
        "schedules",
        Arrays.stream(logSums)
            .mapToObj(sum -> Math.round(Math.exp(sum / BuggyProgram.values().length)))
            .toList());
    printHeading("thousands of steps a second");
    for (int calls : STRESS_CALLS) {
      printRow(
          "8 threads with " + Text.count(calls, "call"),
          "thousands of steps/s",
          STRATEGIES.stream()
              .map(strategy -> strategy.samples() ? stepRate(strategy, calls) / 1000 : 0)
              .toList());
    }
  }

  /** Counts a miss as the limit. */
  private long medianSchedules(BuggyProgram program, StrategyName strategy) {
    boolean usesSeed = strategy.samples();
    long[] counts = new long[!usesSeed ? 1 : quick ? 3 : 11];
    for (int seed = 0; seed < counts.length; seed++) {
      Outcome outcome =
          check(
              BuggyProgram.class,
              ON_ONE_CORE
                  .with(Setting.MAIN_ARGUMENTS, program.name())
                  .with(Setting.STRATEGY, strategy)
                  .with(Setting.SCHEDULES, MOST_SCHEDULES)
                  .with(Setting.TIME, Duration.ofSeconds(10))
                  .with(Setting.SEED, (long) seed));
      boolean found = outcome.verdict() == Verdict.VIOLATED;
      counts[seed] =
          found ? Math.min(outcome.effort().executions(), MOST_SCHEDULES) : MOST_SCHEDULES;
    }
    Arrays.sort(counts);
    return counts[counts.length / 2];
  }

  /** The time includes loading the classes and compiling them. */
  private long stepRate(StrategyName strategy, int calls) {
    Outcome.Effort effort =
        check(
                StressProgram.class,
                ON_ONE_CORE
                    .with(Setting.MAIN_ARGUMENTS, Integer.toString(calls))
                    .with(Setting.STRATEGY, strategy)
                    .with(Setting.SCHEDULES, Long.MAX_VALUE)
                    .with(Setting.TIME, Duration.ofSeconds(quick ? 3 : 8)))
            .effort();
    return (long) (effort.steps() * 1e9 / effort.time().toNanos());
  }

  private static Outcome check(Class<?> program, CheckSpec spec) {
    return Checker.check(Target.of(program.getSimpleName(), program), spec);
  }

  private void printHeading(String title) {
    if (!json) {
      console.print("\n" + row(title, STRATEGIES.stream().map(StrategyName::toString)));
    }
  }

  /** A value of zero was not measured. */
  private void printRow(String title, String unit, List<Long> values) {
    if (!json) {
      console.print(
          row(
              title,
              values.stream()
                  .map(value -> value == 0 ? "" : String.format(Locale.ROOT, "%,d", value))));
      return;
    }
    console.printJson(
        "strategies",
        members -> {
          members.writeStringField("workload", title);
          members.writeStringField("unit", unit);
          for (int index = 0; index < values.size(); index++) {
            if (values.get(index) != 0) {
              members.writeNumberField(STRATEGIES.get(index).toString(), values.get(index));
            }
          }
        });
  }

  private static String row(String title, Stream<String> cells) {
    return "%-30s".formatted(title) + cells.map("%10s"::formatted).collect(joining());
  }
}
