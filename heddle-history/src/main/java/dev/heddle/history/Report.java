package dev.heddle.history;

import dev.heddle.history.internal.judge.Trial;
import dev.heddle.history.internal.judge.Wording;
import dev.heddle.history.internal.support.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The verdict on one history, with its reasons. */
public final class Report {
  private final History history;
  private final String model;
  private final Condition condition;
  private final Trial.Findings findings;

  Report(History history, String model, Condition condition, Trial.Findings findings) {
    this.history = history;
    this.model = model;
    this.condition = condition;
    this.findings = findings;
  }

  /** Returns whether the history meets the condition. */
  public Verdict verdict() {
    return findings.verdict();
  }

  /** Throws an {@link AssertionError} with this report unless the condition is known to hold. */
  public void assertHolds() {
    if (verdict() != Verdict.HOLDS) {
      throw new AssertionError(Text.printable(toString()));
    }
  }

  /** Returns the history that was judged. */
  public History history() {
    return history;
  }

  /** Returns the name of the model. */
  public String model() {
    return model;
  }

  /** Returns the condition that was checked. */
  public Condition condition() {
    return condition;
  }

  /** Returns the history's calls as they were understood: with any keys taken out of the values. */
  public List<Call> calls() {
    return findings.calls();
  }

  /**
   * Returns a legal order if the condition holds, and else nothing. Its calls of unknown outcome
   * are those that it relies on. Reads of unknown result are left out.
   */
  public List<Call> witness() {
    return findings.witness();
  }

  /** Returns the calls behind a violation, unless time or memory ran out before they were found. */
  public Optional<Conflict> conflict() {
    return Optional.ofNullable(findings.conflict());
  }

  /** Returns the keys or objects whose own calls are known to break the condition. */
  public List<Object> failingKeys() {
    return findings.failingKeys();
  }

  /**
   * Returns a legal order with the model's states, if {@link HistoryChecker#traceStates} asked for
   * it. On a key that fails, it has every call that returned before the first that cannot be
   * placed, and ends with that one. A drain has one transition for each take. There is none for a
   * violation of sequential consistency, nor for a regular or safe register.
   */
  public List<Transition> trace() {
    return findings.trace();
  }

  /** Returns the reasons to doubt that the history was read as it was meant. */
  public List<String> warnings() {
    return findings.warnings();
  }

  /** Returns further sentences, such as how far an undecided search got and what to reduce. */
  public List<String> remarks() {
    return findings.remarks();
  }

  /** Returns how long the verdict took, without reading the history or explaining the verdict. */
  public Duration searchTime() {
    return findings.searchTime();
  }

  /** Returns the most calls that were open at once. A call of unknown outcome stays open. */
  public int peakConcurrency() {
    int[] changes = new int[2 * calls().size() + history.events().size()];
    for (Call call : calls()) {
      changes[call.start()]++;
      if (call.outcome() != Call.Outcome.UNKNOWN) {
        changes[call.end()]--;
      }
    }
    int open = 0;
    int peak = 0;
    for (int change : changes) {
      open += change;
      peak = Math.max(peak, open);
    }
    return peak;
  }

  /** Returns the report as {@code heddle history} prints it. */
  @Override
  public String toString() {
    return Wording.summary(this);
  }
}
