package dev.heddle.check.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Strategy;
import org.jspecify.annotations.Nullable;

/** Asks the strategy for the choices that pick no thread. */
public final class Choices {
  private enum Question {
    OPTION,
    AGE,
    UNLIKELY
  }

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private @Nullable Strategy strategy;
  private Fork fork = Fork.THREAD;

  public Choices(ExecutionStatus status, ThreadTable threads, Recorder recorder) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
  }

  /** Returns why the current thread has asked the strategy to choose. */
  public Fork fork() {
    return fork;
  }

  /** Returns a number below {@code options}. */
  public int choose(Fork kind, int options) {
    return ask(kind, Question.OPTION, options);
  }

  /** Returns which of a set of writes, named by their ages, the current step reads or follows. */
  public int chooseAge(Fork kind, long ages) {
    return ask(kind, Question.AGE, ages);
  }

  /** Returns whether something happens that is allowed, but that no real run is likely to show. */
  public boolean chooseUnlikely(Fork kind) {
    return ask(kind, Question.UNLIKELY, 2) == 1;
  }

  void reset(Strategy newStrategy) {
    strategy = newStrategy;
  }

  /** Returns how the execution ends, given one of the constants of {@link Strategy}. */
  Ending endingOf(int answer) {
    return switch (answer) {
      case Strategy.PRUNE -> Ending.REDUNDANT;
      case Strategy.LOOPS -> threads.isOver() ? Ending.COMPLETE : Ending.SPINNING;
      default -> Ending.DIVERGED;
    };
  }

  private int ask(Fork kind, Question question, long options) {
    ControlledThread self = threads.current;
    status.staleValue.restore();
    fork = kind;
    self.roundsWithoutStep = 0;
    int option;
    try {
      option =
          switch (question) {
            case OPTION -> requireNonNull(strategy).choose(self.index, (int) options);
            case AGE -> requireNonNull(strategy).chooseAge(self.index, options);
            case UNLIKELY -> requireNonNull(strategy).chooseUnlikely(self.index);
          };
    } catch (RuntimeException | LinkageError | AssertionError own) {
      throw status.reject(own);
    }
    if (option < 0) {
      throw status.end(endingOf(option));
    }
    if (status.tracksStates()) {
      self.observations.add(option);
    } else {
      Schedule.Choice choice = new Schedule.Choice(self.index, question == Question.AGE, option);
      recorder.add(choice);
      status.observers.chose(choice);
    }
    return option;
  }
}
