package dev.heddle.history;

import static java.util.Objects.requireNonNull;

import dev.heddle.history.internal.format.EdnParser;
import dev.heddle.history.internal.format.SyntaxException;
import dev.heddle.history.internal.judge.Supervisor;
import dev.heddle.history.internal.judge.Trial;
import dev.heddle.history.internal.model.CallException;
import dev.heddle.history.internal.model.CustomSpec;
import dev.heddle.history.internal.model.Readings;
import dev.heddle.history.internal.model.Spec;
import dev.heddle.history.internal.model.Specs;
import dev.heddle.history.internal.value.Values;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Judges histories against one model. Set the options, then check any number of histories.
 *
 * <pre>{@code
 * Report report = HistoryChecker.of("cas-register").check(History.read(Path.of("history.edn")));
 * }</pre>
 */
public final class HistoryChecker {
  private final String modelName;
  private final @Nullable Model<?> custom;
  private Condition condition = Condition.LINEARIZABLE;
  private @Nullable Object initial;
  private Readings readings = new Readings(false, false);
  private @Nullable Boolean independent;
  private boolean traces;
  private Duration timeLimit = Duration.ofSeconds(60);
  private Consumer<Progress> listener = progress -> {};

  private HistoryChecker(String modelName, @Nullable Model<?> custom) {
    this.modelName = modelName;
    this.custom = custom;
  }

  /** Returns the names of the built-in models. */
  public static List<String> modelNames() {
    return Specs.NAMES;
  }

  /**
   * Returns a checker for a built-in model.
   *
   * @throws BadInputException if {@code model} is none of {@link #modelNames}
   */
  public static HistoryChecker of(String model) {
    return new HistoryChecker(model, null).initial("nil");
  }

  /** Returns a checker for a model of your own. */
  public static HistoryChecker of(Model<?> model) {
    return new HistoryChecker(model.getClass().getName(), model);
  }

  /** Sets the condition, which is at first linearizability. */
  public HistoryChecker condition(Condition condition) {
    this.condition = requireNonNull(condition, "condition");
    return this;
  }

  /**
   * Sets the state in which a built-in model starts, in EDN.
   *
   * @throws BadInputException if that is no EDN, or no state of the model
   */
  public HistoryChecker initial(String edn) {
    if (custom != null) {
      throw new BadInputException(
          "an initial value is for the built-in models; " + modelName + " has its own initial()");
    }
    Object value;
    try {
      value = EdnParser.parse(edn);
    } catch (SyntaxException e) {
      throw new BadInputException(
          "the initial value " + Values.brief(edn) + " is not EDN: " + e.getMessage(), e);
    }
    Specs.named(modelName, value, readings);
    initial = value;
    return this;
  }

  /** Sets whether a read of nil has an unknown result, as for Knossos. At first it saw nil. */
  public HistoryChecker nilReadIsUnknown(boolean unknown) {
    readings = new Readings(unknown, readings.failedCasIsObserved());
    return this;
  }

  /** Sets whether a failed cas ran and saw another value. At first it did not happen. */
  public HistoryChecker failedCasIsObserved(boolean observed) {
    readings = new Readings(readings.nilReadIsUnknown(), observed);
    return this;
  }

  /** Sets whether each value is a [key value] pair. At first a built-in model finds that out. */
  public HistoryChecker independentKeys(boolean independent) {
    this.independent = independent;
    return this;
  }

  /** Sets whether a report has a {@link Report#trace}. At first it has none, which is faster. */
  public HistoryChecker traceStates(boolean traces) {
    this.traces = traces;
    return this;
  }

  /** Sets the time for each check, with its explanation. At first it is a minute. */
  public HistoryChecker timeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the time limit must be above zero, was " + limit);
    }
    timeLimit = limit;
    return this;
  }

  /** Sets who is told, about once a second and on the checking thread, how far a check is. */
  public HistoryChecker onProgress(Consumer<Progress> listener) {
    this.listener = requireNonNull(listener, "listener");
    return this;
  }

  /**
   * Judges {@code history}. If time or memory runs out, the verdict is undecided. A model of your
   * own that hangs and ignores interrupts is left behind on a daemon thread.
   *
   * @throws BadInputException with the line of a call that the model lacks or fails on
   */
  public Report check(History history) {
    if (Trial.isForRegisters(condition) && (custom != null || !modelName.equals("register"))) {
      throw new BadInputException(
          "only the model register can be " + condition + ", not " + modelName);
    }
    Object start =
        history.subject().format().hasKeywords() ? initial : Values.withoutKeywords(initial);
    Spec spec = custom == null ? Specs.named(modelName, start, readings) : new CustomSpec<>(custom);
    Trial trial = new Trial(history.subject(), spec, condition, independent, traces);
    try {
      return new Report(
          history, spec.name(), condition, Supervisor.run(trial, timeLimit, listener));
    } catch (CallException e) {
      throw new BadInputException(e.describe(history.name(), history.subject().places()), e);
    }
  }
}
