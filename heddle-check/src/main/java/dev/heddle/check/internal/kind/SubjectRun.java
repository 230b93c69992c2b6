package dev.heddle.check.internal.kind;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Finding;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.states.ProgressGoals;
import dev.heddle.history.internal.support.Text;
import java.lang.reflect.InvocationTargetException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Two stages: one thread makes the subject, and then all call it. An exception ends the run. */
public abstract class SubjectRun implements Experiment, Workload, ProgressGoals {
  protected final Invoker invoker;
  protected final Machine machine;
  private final Set<Property> properties;
  private final int threads;
  private @Nullable Object subject;
  private @Nullable Inconclusive refusal;

  protected SubjectRun(Invoker invoker, Set<Property> properties, int threads) {
    this.invoker = invoker;
    this.properties = properties;
    this.threads = threads;
    machine = invoker.machine();
  }

  /** Forgets the last execution, just before the subject is made. */
  protected abstract void reset();

  /** Makes all of one thread's calls. */
  protected abstract void play(int thread) throws Throwable;

  /** Returns the property that is violated when the run fails for a broken rule. */
  protected abstract Property brokenProperty();

  @Override
  public final Workload workload() {
    return this;
  }

  @Override
  public final ProgressGoals goals() {
    return this;
  }

  @Override
  public final @Nullable Object subject() {
    return subject;
  }

  @Override
  public final Set<Property> properties() {
    return properties;
  }

  @Override
  public final int threads() {
    return threads;
  }

  @Override
  public final int stages() {
    return 2;
  }

  @Override
  public final long threadsOf(int stage) {
    return stage == 0 ? 1 : (1L << threads) - 1;
  }

  @Override
  public final boolean stopsOnException() {
    return true;
  }

  @Override
  public final void run(int stage, int thread) throws Throwable {
    if (stage == 0) {
      refusal = null;
      reset();
      subject = invoker.construct();
    } else {
      play(thread);
    }
  }

  @Override
  public final @Nullable Finding judge(Execution execution) {
    Ending ending = execution.ending();
    if (refusal != null) {
      return refusal;
    }
    if (isEndless() && ending != Ending.FAILED) {
      return null; // Every thread is blocked, which the state before has shown.
    }
    return ending == Ending.FAILED && execution.failure().brokeRule()
        ? Finding.Violation.of(brokenProperty(), execution)
        : new EndingOracle(properties).judge(execution);
  }

  /**
   * Returns what a call threw, which leaves the case undecided unless exceptions are in question.
   */
  protected final Throwable thrownBy(String call, InvocationTargetException failure) {
    Throwable thrown = requireNonNull(failure.getCause());
    machine.screen(thrown);
    if (!properties.contains(Property.NO_EXCEPTION)) {
      refusal =
          Inconclusive.of(
              Cause.THREW,
              Origins.originalNames(thrown.getClass().getName()),
              call,
              Text.count(threads, "thread"));
    }
    return thrown;
  }
}
