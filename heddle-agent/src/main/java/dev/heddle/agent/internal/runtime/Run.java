package dev.heddle.agent.internal.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Failure;
import dev.heddle.check.internal.model.HappensBefore;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Trace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known of one execution. It is filled in while that runs. */
public final class Run implements Execution {
  /**
   * An exception that made the subject fail.
   *
   * @param thread the number of the thread that it ended
   */
  public record Thrown(int thread, Throwable exception) {}

  /**
   * A thread that had not ended when the execution did.
   *
   * @param holder the thread that has what it waits for, or -1
   */
  public record Unfinished(
      int thread,
      Operation operation,
      @Nullable Object target,
      int holder,
      boolean isDaemon,
      List<StackTraceElement> stack) {}

  /** Something that a search cannot follow, and where it happened. */
  public record Escape(String action, List<StackTraceElement> stack) {}

  public final Rules rules;
  public final List<Thread> threads = new ArrayList<>();
  public final List<Unfinished> unfinished = new ArrayList<>();
  public final List<LoggedStep> log = new ArrayList<>();

  /** The sites of the plain accesses that raced, and were no switch points. */
  public final Set<Integer> racySites = new HashSet<>();

  /** The trusted classes that were called as a step. */
  public final Set<String> trustedCalls = new HashSet<>();

  /** The classes of the exceptions that ended threads other than the first. */
  public final Set<String> uncaught = new HashSet<>();

  public @Nullable Thrown thrown;
  public @Nullable Integer exitStatus;
  public @Nullable Escape escape;

  /** The call stack of the thread that was running when it was cut off, or that exited. */
  public List<StackTraceElement> lastStack = List.of();

  public String output = "";

  /** Whether the subject started a thread, as opposed to a trusted library for its own use. */
  public boolean hasThreads;

  /** Whether time passed because threads had run for long, and not because all were waiting. */
  public boolean wasHurried;

  public boolean hasSpuriousEnd;

  /** Whether the strategy gave up, so that the rest was scheduled in the ordinary way. */
  public boolean wasPruned;

  public boolean hasDiverged;

  /** Whether a thread could not be got rid of, so that the JVM should not run another subject. */
  public boolean leaksThread;

  /** Whether such a thread may still be running, so that it should not even run this one. */
  public boolean isWedged;

  public long longestStall;
  public long allStalls;

  /** The steps until the outcome was fixed, and all steps. */
  public int decisiveSteps;

  int steps;
  final Schedule.Builder turns = new Schedule.Builder();
  final Trace trace = new Trace();
  private @Nullable Ending ending;
  private @Nullable Inconclusive problem;
  private @Nullable HappensBefore order;

  Run(Rules rules) {
    this.rules = rules;
  }

  /** Tells whether it is known how the execution ends, though threads may still run. */
  boolean isDecided() {
    return ending != null;
  }

  /** Fixes how it ends, unless that is fixed. */
  void decide(Ending how) {
    if (ending == null) {
      ending = how;
      decisiveSteps = steps;
    }
  }

  void giveUp(Ending how, Inconclusive why) {
    if (ending == null) {
      problem = why;
    }
    decide(how);
  }

  void noteEscape(String action) {
    if (escape == null) {
      escape = new Escape(action, List.of(new Throwable().getStackTrace()));
    }
  }

  public boolean isViolation() {
    return ending == Ending.FAILED || ending == Ending.BLOCKED;
  }

  @Override
  public Ending ending() {
    return requireNonNull(ending);
  }

  @Override
  public Conditions conditions() {
    return new Conditions(rules.seed(), rules.spurious(), rules.earlyTimeouts())
        .withMaxStall(rules.maxStall());
  }

  @Override
  public Trace trace() {
    return trace;
  }

  @Override
  public int threadCount() {
    return threads.size();
  }

  @Override
  public int length() {
    return steps;
  }

  @Override
  public Schedule schedule() {
    return turns.build();
  }

  @Override
  public Inconclusive problem() {
    return requireNonNull(problem);
  }

  @Override
  public Failure failure() {
    throw new UnsupportedOperationException("a run on the jvm host keeps the exception itself");
  }

  @Override
  public @Nullable Inconclusive unobserved() {
    return escape == null ? null : Inconclusive.of(Cause.UNOBSERVED, escape.action);
  }

  @Override
  public boolean dependsOn(Dependency dependency) {
    return true;
  }

  @Override
  public boolean hasDataRace() {
    return !racySites.isEmpty();
  }

  @Override
  public void represent(int from, HappensBefore.RaceListener listener) {
    order = new HappensBefore();
    order.compute(this, from, listener);
  }

  @Override
  public @Nullable HappensBefore order() {
    return order;
  }
}
