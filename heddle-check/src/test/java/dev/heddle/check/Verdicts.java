package dev.heddle.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.Verdict;

/** Assertions on what the checker says. */
final class Verdicts {
  private Verdicts() {}

  static void holds(Program program) {
    holds(Heddle.of(program));
  }

  static String holds(Check check) {
    return expect(check, Verdict.HOLDS);
  }

  static String violated(Program program, String... inReport) {
    return violated(Heddle.of(program), inReport);
  }

  /** Also checks that the token replays to the same counterexample. */
  static String violated(Check check, String... inReport) {
    Result result = check.run();
    assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.report())
        .contains(inReport.length == 0 ? new String[] {"violated"} : inReport);
    String replayed = check.replay(result.replayToken().orElseThrow()).run().report();
    assertThat(story(replayed)).isEqualTo(story(result.report()));
    return result.report();
  }

  static void undecided(Program program, String... inReport) {
    undecided(Heddle.of(program), inReport);
  }

  static void undecided(Check check, String... inReport) {
    assertThat(expect(check, Verdict.UNDECIDED)).contains(inReport);
  }

  /** Returns a report up to its details, which say how long the search took. */
  static String story(String report) {
    return report
        .split(
            "\n\n(  (subject|memory|may race|shard) |Warning: |The check passes|These changes)",
            -1)[0];
  }

  private static String expect(Check check, Verdict verdict) {
    Result result = check.run();
    assertThat(result.verdict()).as(result.report()).isEqualTo(verdict);
    return result.report();
  }

  static String passes(Check check) {
    Result result = check.run();
    assertThat(result.passed()).as(result.report()).isTrue();
    assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(result.report()).contains(": passed (").doesNotContain("holds");
    return result.report();
  }
}
