package dev.heddle.history.internal.judge;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.Call;
import dev.heddle.history.Condition;
import dev.heddle.history.Conflict;
import dev.heddle.history.Progress;
import dev.heddle.history.Transition;
import dev.heddle.history.Verdict;
import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Effort;
import dev.heddle.history.internal.core.Operation;
import dev.heddle.history.internal.core.Places;
import dev.heddle.history.internal.format.Format;
import dev.heddle.history.internal.model.Interpretation;
import dev.heddle.history.internal.model.Spec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The check of one history. One thread runs it, while another may ask what is known so far. */
public final class Trial implements Runnable {
  // What linearizability, which implies the other conditions, may cost before they are tried.
  private static final long STATES_FOR_LINEARIZABILITY = 1_000_000;
  private static final long STATES_FOR_A_GLANCE = 30_000;
  private static final long STEPS_FOR_HARD_KEYS = 3_000_000;

  private final Subject subject;
  private final Spec spec;
  private final Condition condition;
  private final @Nullable Boolean independent;
  private final boolean traces;
  private final Effort effort = new Effort();
  private final long began = System.nanoTime();

  private volatile @Nullable Interpretation interpretation;
  private volatile int completed;
  private volatile @Nullable Ruling ruling;
  private volatile @Nullable Conflict conflict;
  private volatile @Nullable KeySurvey survey;
  private volatile @Nullable String advice;
  private volatile List<Transition> trace = List.of();

  /**
   * Prepares a check.
   *
   * @param independent whether values are [key value] pairs, or null to find out
   * @param traces whether to note the states along the longest legal order
   */
  public Trial(
      Subject subject,
      Spec spec,
      Condition condition,
      @Nullable Boolean independent,
      boolean traces) {
    this.subject = subject;
    this.spec = spec;
    this.condition = condition;
    this.independent = independent;
    this.traces = traces;
  }

  /** A history as it was read, with the warnings of its reader. */
  public record Subject(List<Call> calls, Format format, Places places, List<String> warnings) {}

  /**
   * What is known of a history.
   *
   * @param calls the calls, with the keys taken out of their values
   */
  public record Findings(
      Verdict verdict,
      Duration searchTime,
      List<Call> calls,
      List<Call> witness,
      @Nullable Conflict conflict,
      List<Object> failingKeys,
      List<Transition> trace,
      List<String> remarks,
      List<String> warnings) {}

  private record Ruling(Verdict verdict, Duration time, List<Call> witness) {}

  @Override
  public void run() {
    Interpretation read =
        Interpretation.of(
            subject.calls(), subject.format(), subject.places(), spec, independent, effort);
    interpretation = read;
    int returned = 0;
    for (Operation operation : read.live()) {
      returned += operation.isRequired() ? 1 : 0;
    }
    completed = returned;
    if (isForRegisters(condition)) {
      judgeReads(read);
    } else {
      judgeOrder(read);
    }
  }

  private void judgeReads(Interpretation read) {
    conflict = weakConflict(read.live());
    ruling = new Ruling(conflict == null ? Verdict.HOLDS : Verdict.VIOLATED, elapsed(), List.of());
    if (conflict != null) {
      KeySurvey keys = new KeySurvey(read.live(), List.of());
      survey = keys;
      advise(read);
      keys.decide(part -> weakConflict(part) == null ? Verdict.HOLDS : Verdict.VIOLATED);
    }
  }

  private @Nullable Conflict weakConflict(List<Operation> operations) {
    return WeakRegister.findConflict(operations, spec, condition, subject.places(), effort);
  }

  private void judgeOrder(Interpretation read) {
    Decider decider = new Decider(spec, effort);
    Decision decision = decide(decider, read.live());
    List<Call> witness = decision.isHeld() ? callsOf(decision.operations()) : List.of();
    ruling = new Ruling(decision.verdict(), elapsed(), witness);
    if (decision.isViolated()) {
      explain(decision, read, decider);
    } else if (traces) {
      trace = new Traces(spec, effort).of(decision.operations());
    }
  }

  private void explain(Decision violation, Interpretation read, Decider decider) {
    Oracle oracle = new Oracle(decider, effort, condition != Condition.SEQUENTIALLY_CONSISTENT);
    List<Operation> judged =
        condition == Condition.QUIESCENTLY_CONSISTENT
            ? Quiescence.widen(read.live(), spec)
            : read.live();
    KeySurvey keys = new KeySurvey(judged, violation.operations());
    survey = keys;
    new Explainer(
            spec,
            oracle,
            read.live(),
            read.failed(),
            condition,
            subject.places(),
            better -> conflict = better)
        .explain(violation);
    advise(read);
    if (!oracle.isRealTime()) {
      // Linearizability is cheaper to show, and implies the condition.
      keys.decide(
          part ->
              decider.inRealTime(part, STATES_FOR_A_GLANCE).isHeld()
                  ? Verdict.HOLDS
                  : Verdict.UNDECIDED);
    }
    keys.decide(part -> oracle.attempt(part).verdict());
    // The verdict is known, so the hard keys together get only so much.
    oracle.allow(STEPS_FOR_HARD_KEYS, 2);
    keys.decide(part -> oracle.isSpent() ? Verdict.UNDECIDED : oracle.insist(part).verdict());
    if (traces && oracle.isRealTime()) {
      trace = new Traces(spec, effort).ofViolation(keys.decided(), oracle);
    }
  }

  private void advise(Interpretation read) {
    Call culprit = requireNonNull(conflict).culprit();
    advice = FirstRead.advice(culprit, read.live(), read.failed(), spec, subject.places());
  }

  // A call of several steps stands where its last does.
  private static List<Call> callsOf(List<Operation> order) {
    List<Call> calls = new ArrayList<>(order.size());
    BitSet seen = new BitSet();
    for (int i = order.size() - 1; i >= 0; i--) {
      Call call = order.get(i).call();
      if (!seen.get(call.start())) {
        seen.set(call.start());
        calls.add(call);
      }
    }
    Collections.reverse(calls);
    return Collections.unmodifiableList(calls);
  }

  /** Tells whether a condition speaks of reads and writes, and so of no other model. */
  public static boolean isForRegisters(Condition condition) {
    return condition == Condition.REGULAR || condition == Condition.SAFE;
  }

  /** Makes {@link #run} throw {@link Effort.Cancelled} soon. */
  public void cancel() {
    effort.cancel();
  }

  public Progress progress() {
    Operation obstacle = effort.obstacle();
    Ruling known = ruling;
    return new Progress(
        known != null && known.verdict() == Verdict.VIOLATED,
        Math.min(effort.ordered(), completed),
        completed,
        obstacle == null ? 0 : obstacle.call().line(),
        effort.states());
  }

  /**
   * Returns what is known.
   *
   * @param cause why the check was stopped, or null if it ran to its end
   */
  public Findings findings(@Nullable String cause) {
    Ruling known = ruling;
    Interpretation read = interpretation;
    KeySurvey keys = survey;
    List<Call> calls = read == null ? subject.calls() : read.calls();
    List<String> warnings = new ArrayList<>(subject.warnings());
    if (read != null) {
      warnings.addAll(read.warnings());
      warnings.addAll(
          known != null && known.verdict() == Verdict.VIOLATED ? read.doubts() : List.of());
    }
    return new Findings(
        known == null ? Verdict.UNDECIDED : known.verdict(),
        known == null ? elapsed() : known.time(),
        calls,
        known == null ? List.of() : known.witness(),
        known == null ? null : conflict,
        keys == null ? List.of() : keys.keysThatAre(Verdict.VIOLATED),
        trace,
        remarks(known, calls, cause),
        List.copyOf(warnings));
  }

  private List<String> remarks(@Nullable Ruling known, List<Call> calls, @Nullable String cause) {
    if (known == null) {
      return Wording.undecided(String.valueOf(cause), progress(), calls, spec.name());
    } else if (known.verdict() == Verdict.HOLDS) {
      return Wording.pass(calls, known.witness(), subject.places());
    }
    KeySurvey keys = survey;
    List<String> remarks = new ArrayList<>(keys == null ? List.of() : keys.remarks());
    String start = advice;
    if (start != null) {
      remarks.add(start);
    }
    if (cause != null) {
      remarks.add(cause + " before the explanation was finished; the verdict stands.");
    }
    return List.copyOf(remarks);
  }

  private Decision decide(Decider decider, List<Operation> live) {
    if (condition == Condition.LINEARIZABLE) {
      return decider.inRealTime(live, Decider.NO_LIMIT);
    }
    Decision linearizable = decider.inRealTime(live, STATES_FOR_LINEARIZABILITY);
    if (linearizable.isHeld()) {
      return linearizable;
    }
    return condition == Condition.QUIESCENTLY_CONSISTENT
        ? decider.inRealTime(Quiescence.widen(live, spec), Decider.NO_LIMIT)
        : decider.inProgramOrder(live, Decider.NO_LIMIT);
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }
}
