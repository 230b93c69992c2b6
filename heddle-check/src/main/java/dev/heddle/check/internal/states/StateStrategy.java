package dev.heddle.check.internal.states;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.ChoicePoint;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Obstacle;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.Workload;

/** A strategy for tracked states, to which a choice of thread is a fork like any other. */
abstract class StateStrategy implements Strategy {
  final Machine machine;
  final Workload workload;

  StateStrategy(Machine machine, Workload workload) {
    this.machine = machine;
    this.workload = workload;
  }

  /** Returns one of the set of {@code options}, or a constant of {@link Strategy}. */
  abstract int decide(Fork fork, long options);

  @Override
  public final int pick(ChoicePoint point) {
    if (point.threadCount() > State.MAX_THREADS) {
      throw new Obstacle(Inconclusive.of(Cause.TOO_MANY_THREADS_FOR_STATES, State.MAX_THREADS));
    }
    long enabled = point.enabled().mask();
    int option = decide(Fork.THREAD, enabled == 0 ? 1L << State.IDLE : enabled);
    return option == State.IDLE ? IDLE : option;
  }

  @Override
  public final int choose(int thread, int options) {
    return decide(machine.choices.fork(), -1L >>> (Long.SIZE - options));
  }

  @Override
  public final int chooseAge(int thread, long ages) {
    return decide(machine.choices.fork(), ages);
  }

  static int ifAmong(long options, int option) {
    return (options >>> option & 1) != 0 ? option : DIVERGED;
  }
}
