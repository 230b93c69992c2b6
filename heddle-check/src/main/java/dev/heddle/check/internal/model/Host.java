package dev.heddle.check.internal.model;

import java.util.List;

/** Runs the subject's code under a strategy's control. */
public interface Host {
  /** Runs one execution. What it returns can be read until the next one starts. */
  Execution run(
      Workload workload, Strategy strategy, Conditions conditions, List<Observer> observers);

  default Execution run(Workload workload, Strategy strategy, Conditions conditions) {
    return run(workload, strategy, conditions, List.of());
  }
}
