package dev.heddle.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.check.internal.engine.Checker;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.check.internal.strategy.StrategyName;
import dev.heddle.history.Verdict;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The isolated host's models, and the jvm host's search of the real classes, check each other. */
class TwoHostsTest {
  private static final Pattern OUTCOME = Pattern.compile("outcome=([\\d-]+);");

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("heddle.seeds", 5));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothFindTheSameOutcomes(long seed) {
    Target target = Target.of("random", RandomProgram.class);
    CheckSpec spec =
        CheckSpec.DEFAULTS
            .with(Setting.MAIN, true)
            .with(Setting.JOBS, 1)
            .with(Setting.ADVISES, false)
            .with(Setting.SPURIOUS, false);
    Set<String> isolated =
        outcomes(
            seed, arguments -> Checker.check(target, spec.with(Setting.MAIN_ARGUMENTS, arguments)));
    Set<String> real =
        outcomes(
            seed,
            arguments ->
                Hosted.check(
                    RandomProgram.class,
                    arguments,
                    Hosted.limits(StrategyName.DPOR, Long.MAX_VALUE)));
    assertThat(real).isNotEmpty().isEqualTo(isolated);
  }

  /** Allows each outcome that a host finds, until it says that there is no other. */
  private static Set<String> outcomes(long seed, Function<String, Outcome> host) {
    Set<String> found = new TreeSet<>();
    while (true) {
      Outcome outcome = host.apply(seed + " " + String.join(" ", found));
      if (outcome.verdict() == Verdict.HOLDS) {
        return found;
      }
      String report = Report.of(outcome).text();
      Matcher named = OUTCOME.matcher(report);
      assertThat(named.find() && found.add(named.group(1))).as(report).isTrue();
    }
  }
}
