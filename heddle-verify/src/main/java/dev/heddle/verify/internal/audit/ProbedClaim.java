package dev.heddle.verify.internal.audit;

import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.report.Report;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import dev.heddle.history.Verdict;
import dev.heddle.verify.internal.catalogue.Claim;
import java.time.Duration;
import java.util.Map;

/** Something that a class of the core is stated to hold, with what its check reached and took. */
record ProbedClaim(Target target, Claim claim, Probes.Hits hits, Duration time) {
  /** A search starts with the smallest cases, so it finds most faults early or not at all. */
  private static final Duration TIME_FOR_A_MUTANT = Duration.ofSeconds(3);

  static ProbedClaim check(Core core, Target target, Claim claim) {
    Probes.Hits hits = new Probes.Hits();
    hits.listen(core.names());
    Outcome outcome = claim.check(target, within(Duration.ofMinutes(10)));
    if (outcome.verdict() != Verdict.HOLDS) {
      throw new BadInputException(
          "an audit needs guarantees that hold, but:\n" + Report.of(outcome).text());
    }
    return new ProbedClaim(target, claim, hits, outcome.effort().time());
  }

  /** Judges it again as {@code verify} does, with one class replaced. */
  Verdict checkWith(String name, byte[] file) {
    ClassSource source =
        new ClassSource(Map.of(name.replace('/', '.'), file), target.source().resources());
    return claim.judge(
        claim.check(
            new Target(target.name(), target.type(), source, null), within(TIME_FOR_A_MUTANT)));
  }

  private static CheckSpec within(Duration time) {
    return CheckSpec.DEFAULTS
        .with(Setting.JOBS, 1)
        .with(Setting.ADVISES, false)
        .with(Setting.TIME, time);
  }
}
