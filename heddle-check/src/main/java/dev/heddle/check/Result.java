package dev.heddle.check;

import dev.heddle.Property;
import dev.heddle.check.internal.engine.Outcome;
import dev.heddle.check.internal.report.Audience;
import dev.heddle.check.internal.report.Report;
import dev.heddle.history.Verdict;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;

/** What a {@link Check} found. */
public final class Result {
  private final Outcome outcome;
  private final Report report;

  Result(Outcome outcome) {
    this.outcome = outcome;
    report = new Report(outcome, Audience.JAVA);
  }

  /** Returns the verdict on all the properties together. One that has only passed is undecided. */
  public Verdict verdict() {
    return outcome.verdict();
  }

  /** Tells whether the search was not finished, but none of the schedules asked for has failed. */
  public boolean passed() {
    return outcome.hasPassed();
  }

  /**
   * Returns why it is undecided, unless it has passed: {@code time}, {@code memory}, {@code
   * uncontrolled}, {@code specification}, {@code unexercised} or {@code interrupted}.
   */
  public Optional<String> reason() {
    return Optional.ofNullable(report.reason());
  }

  /** Returns each property's verdict. The search stops at a violation, leaving others undecided. */
  public Map<Property, Verdict> properties() {
    return Collections.unmodifiableMap(outcome.properties());
  }

  /**
   * Tells whether weak memory leaves it linearizable only if calls are ordered by happens-before.
   */
  public boolean isOnlyByHappensBefore() {
    return outcome.isOnlyByHappensBefore();
  }

  /** Returns how many executions were judged. */
  public long executions() {
    return outcome.effort().executions();
  }

  /** Returns the token for {@link Check#replay}, if there is a counterexample. */
  public Optional<String> replayToken() {
    return Optional.ofNullable(outcome.evidence()).map(Outcome.Evidence::token);
  }

  /** Returns the report for people. Its wording may change between releases. */
  public String report() {
    return report.text();
  }

  /**
   * Returns normally only if all the properties hold.
   *
   * @throws AssertionError with the report, if one is violated or undecided
   */
  public void assertHolds() {
    if (verdict() != Verdict.HOLDS) {
      throw new AssertionError(report());
    }
  }

  /**
   * Returns normally only if all the properties hold or have {@link #passed}.
   *
   * @throws AssertionError with the report, if not
   */
  public void assertPasses() {
    if (!passed()) {
      assertHolds();
    }
  }

  /** Returns the {@link #report}. */
  @Override
  public String toString() {
    return report();
  }
}
