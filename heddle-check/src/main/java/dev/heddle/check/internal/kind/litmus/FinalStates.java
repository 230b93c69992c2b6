package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.model.Cancelled;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Inconclusive;
import java.time.Duration;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a search of a litmus test has found. */
public final class FinalStates {
  private final Litmus test;
  private final SortedMap<String, Boolean> states = new TreeMap<>();
  private long executions;
  private boolean isUnrolled;
  private @Nullable Inconclusive problem;

  FinalStates(Litmus test) {
    this.test = test;
  }

  /**
   * Searches a test. The checker's own machine runs x86 and Java under the models that it runs
   * exactly, and the axioms decide the rest.
   *
   * @throws BadInputException if the model does not apply, or an execution faults
   */
  public static FinalStates of(Litmus test, LitmusModel model, Duration time)
      throws InterruptedException {
    if (!test.models().contains(model)) {
      throw test.error(
          model
              + " gives no meaning to a test for "
              + test.dialect.word
              + "; --memory takes "
              + test.models().stream().map(LitmusModel::toString).collect(Collectors.joining(", "))
              + " or all");
    }
    long deadline = System.nanoTime() + time.toNanos();
    boolean fitsMachine =
        test.dialect != Dialect.AARCH64
            && test.dialect != Dialect.PPC
            && model != LitmusModel.ARM
            && model != LitmusModel.XC;
    FinalStates found =
        fitsMachine ? LitmusRun.search(test, model, deadline) : byAxioms(test, model, deadline);
    if (found.executions == 0 && found.isUnrolled && found.problem == null) {
      throw test.error(
          "no execution ends with each jump backwards taken at most "
              + Processor.UNROLLINGS
              + " times");
    }
    return found;
  }

  static FinalStates byAxioms(Litmus test, LitmusModel model, long deadline)
      throws InterruptedException {
    FinalStates found = new FinalStates(test);
    try {
      // Only under relaxed may a plain read go back to an older value.
      new Candidates(
              test, model, model != LitmusModel.RELAXED, deadline, each -> found.judge(each, model))
          .generate();
    } catch (Cancelled e) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      found.problem = Inconclusive.of(Cause.OUT_OF_TIME);
    }
    return found;
  }

  /** Returns each final state as text, and whether it satisfies the formula. */
  public SortedMap<String, Boolean> states() {
    return states;
  }

  public long executions() {
    return executions;
  }

  /** Returns why there may be more states, if so. */
  public @Nullable Inconclusive problem() {
    return problem;
  }

  /** Returns how often a jump backwards was followed if that left executions out, and else zero. */
  public int unrollings() {
    return isUnrolled ? Processor.UNROLLINGS : 0;
  }

  public boolean isAllowed() {
    return states.containsValue(true);
  }

  /**
   * Tells whether what a {@code forall} or {@code ~exists} says is so; null for no claim or answer.
   */
  public @Nullable Boolean claimHolds() {
    boolean isRefuted = states.containsValue(!test.quantifier().equals("forall"));
    boolean isOpen = test.quantifier().equals("exists") || (problem != null && !isRefuted);
    return isOpen ? null : (Boolean) !isRefuted;
  }

  void add(Map<Variable, Long> state, boolean isCut) {
    isUnrolled |= isCut;
    executions += isCut ? 0 : 1;
    if (!isCut && test.conclusion.filter.test(state)) {
      states.put(test.describe(state), test.conclusion.formula.test(state));
    }
  }

  FinalStates stoppedBy(@Nullable Inconclusive reason) {
    problem = reason;
    return this;
  }

  private void judge(Candidates.Found found, LitmusModel model) {
    if (model.objection(found.execution()) == null) {
      for (ThreadRun run : found.runs()) {
        if (run.fault != null) {
          throw run.fault;
        }
      }
      add(found.state(), found.runs().stream().anyMatch(run -> run.isCut));
    }
  }
}
