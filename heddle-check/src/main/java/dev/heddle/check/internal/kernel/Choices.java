package dev.heddle.check.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Strategy;
import org.jspecify.annotations.Nullable;

/** Asks the strategy for the choices that pick no thread. */
public final class Choices {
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
    return ask(kind, false, options);
  }

  /** Returns which of a set of writes, named by their ages, the current step reads or follows. */
  public int chooseAge(Fork kind, long ages) {
    return ask(kind, true, ages);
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

  private int ask(Fork kind, boolean isAge, long options) {
    ControlledThread self = threads.current;
    status.staleValue.restore();
    fork = kind;
    self.roundsWithoutStep = 0;
    int option;
    try {
      option =
          isAge
              ? requireNonNull(strategy).chooseAge(self.index, options)
              : requireNonNull(strategy).choose(self.index, (int) options);
    } catch (RuntimeException | LinkageError | AssertionError own) {
      throw status.reject(own);
    }
    if (option < 0) {
      throw status.end(endingOf(option));
    }
    if (status.tracksStates()) {
      self.observations.add(option);
    } else {
      Schedule.Choice choice = new Schedule.Choice(self.index, isAge, option);
      recorder.add(choice);
      status.observers.chose(choice);
    }
    return option;
  }
}
