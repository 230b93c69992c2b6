package dev.heddle.check.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.CallStacks;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Failure;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.model.Workload;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the present execution runs, under which conditions, and whether it has ended. */
public final class ExecutionStatus {
  private static final int STEPS_BETWEEN_POLLS = 4096;

  public final InitialiserTrials trials = new InitialiserTrials();
  public final StaleValue staleValue = new StaleValue();
  public final Observers observers = new Observers();

  private final Fibers fibers;
  private final Predicate<Shortcut> shortcuts;
  private final BooleanSupplier cancelled;
  private final Set<Execution.Dependency> dependencies = EnumSet.noneOf(Execution.Dependency.class);

  private Conditions conditions = new Conditions(0, false, false);
  private Tracking tracking = Tracking.TRACE;
  private @Nullable Workload workload;
  private @Nullable Ending ending;
  private @Nullable Inconclusive problem;
  private @Nullable Inconclusive unobserved;
  private @Nullable Failure failure;
  private @Nullable Throwable fatal;
  private long kernelBirths;
  private int stepsUntilPoll;

  /** Creates one that ends an execution, within a few thousand steps, once it is cancelled. */
  public ExecutionStatus(Fibers fibers, Predicate<Shortcut> shortcuts, BooleanSupplier cancelled) {
    this.fibers = fibers;
    this.shortcuts = shortcuts;
    this.cancelled = cancelled;
  }

  public void reset(Workload newWorkload, Conditions newConditions, List<Observer> newObservers) {
    workload = newWorkload;
    conditions = newConditions;
    tracking = conditions.tracking();
    ending = null;
    problem = null;
    unobserved = null;
    failure = null;
    fatal = null;
    kernelBirths = 0;
    stepsUntilPoll = STEPS_BETWEEN_POLLS;
    dependencies.clear();
    trials.reset();
    staleValue.restore();
    observers.reset(newObservers);
  }

  public Workload workload() {
    return requireNonNull(workload);
  }

  public Conditions conditions() {
    return conditions;
  }

  public Tracking tracking() {
    return tracking;
  }

  public boolean tracksStates() {
    return tracking == Tracking.STATES;
  }

  /** Tells whether the running code runs literally. An initialiser on trial never does. */
  public boolean isLiteral() {
    return tracking == Tracking.LITERAL && !trials.isAnyRunning();
  }

  public boolean isReporting() {
    return conditions.excerpt() != null;
  }

  public boolean takes(Shortcut shortcut) {
    return shortcuts.test(shortcut);
  }

  /** Gives up a shortcut if it is being taken, unless this replays a release that did not. */
  public void doWithout(Shortcut shortcut) {
    if (takes(shortcut) && !takes(Shortcut.FIRST_STEPS)) {
      throw giveUp(shortcut);
    }
  }

  /** Returns the tag of a shared object that no thread has made. */
  public long newKernelTag() {
    return Tags.SHARED | Tags.MACHINE | ++kernelBirths;
  }

  public void dependOn(Execution.Dependency dependency) {
    dependencies.add(dependency);
  }

  public boolean dependsOn(Execution.Dependency dependency) {
    return dependencies.contains(dependency);
  }

  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** Returns how it ended, or null while it runs. */
  public @Nullable Ending ending() {
    return ending;
  }

  public boolean hasEnded() {
    return ending != null;
  }

  public Inconclusive problem() {
    return requireNonNull(problem);
  }

  public @Nullable Inconclusive unobserved() {
    return unobserved;
  }

  public Failure failure() {
    return requireNonNull(failure);
  }

  /** Throws what the execution was {@linkplain #reject rejected} for, if anything. */
  public void throwIfRejected() {
    if (fatal != null) {
      throw fatal instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(fatal);
    }
  }

  /** Notes how it has ended, unless it had ended before. */
  public void conclude(Ending newEnding, @Nullable Inconclusive newProblem) {
    if (ending == null) {
      ending = newEnding;
      problem = newProblem;
      stepsUntilPoll = 0;
    }
  }

  /** Ends it from inside the subject's code. The caller throws the result, as for those below. */
  public Unwind end(Ending newEnding) {
    conclude(newEnding, null);
    return fibers.end();
  }

  /** Ends it because it has reached a limit. */
  public Unwind exceed(Cause limit, Object... details) {
    conclude(Ending.TOO_LONG, here(limit, details));
    return fibers.end();
  }

  /** Ends it because the checker cannot follow the subject any further. */
  public Unwind loseControl(Cause cause, Object... details) {
    conclude(Ending.UNCONTROLLED, here(cause, details));
    return fibers.end();
  }

  /** As above, given what the subject does, such as "reads standard input". */
  public Unwind loseControl(String what) {
    return loseControl(Cause.UNCONTROLLED, what);
  }

  public Unwind fail(Failure newFailure) {
    failure = newFailure;
    return end(Ending.FAILED);
  }

  /** Ends it, and has {@code reason} thrown to the host's caller, past the subject's code. */
  public Unwind reject(Throwable reason) {
    rejectLater(reason);
    return fibers.end();
  }

  /** As {@link #reject}, from outside the subject's code. */
  public void rejectLater(Throwable reason) {
    fatal = reason;
    conclude(Ending.CANCELLED, null);
  }

  /** Ends it, so that the search starts again without a shortcut. */
  public Unwind giveUp(Shortcut shortcut) {
    return reject(new Shortcut.Unfit(shortcut));
  }

  /** Notes that the subject does {@code what} out of the checker's sight, and goes on. */
  public void noteUnobserved(String what) {
    noteUnobserved(Cause.UNOBSERVED, what);
  }

  public void noteUnobserved(Cause cause, Object... details) {
    requireOrdinaryCode();
    if (unobserved == null) {
      unobserved = here(cause, details);
    }
  }

  /** Precedes what an initialiser on trial may not do. If one is, the execution starts again. */
  public void requireOrdinaryCode() {
    if (trials.isAnyRunning()) {
      trials.failAll();
      throw end(Ending.RETRY);
    }
  }

  /** Precedes each step and each round of a loop, to stop code that should no longer run. */
  void poll() {
    if (--stepsUntilPoll < 0) {
      stopIfUnwanted();
    }
  }

  private void stopIfUnwanted() {
    if (hasEnded()) {
      throw new Unwind();
    }
    stepsUntilPoll = STEPS_BETWEEN_POLLS;
    if (cancelled.getAsBoolean()) {
      throw end(Ending.CANCELLED);
    }
  }

  private static Inconclusive here(Cause cause, Object... details) {
    return Inconclusive.of(cause, details).at(CallStacks.where(CallStacks.current()));
  }
}
