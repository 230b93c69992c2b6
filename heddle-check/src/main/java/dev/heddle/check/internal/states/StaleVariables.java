package dev.heddle.check.internal.states;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.model.Conditions;
import java.util.HashMap;
import java.util.Map;

/** Learns which old writes a search of states must offer, and which it must keep in a state. */
public final class StaleVariables {
  // Under weak memory a state includes the old writes that each thread could still read, and
  // keeping them all would multiply the states. So the search starts with none, and starts again
  // whenever it learns more. A variable's old writes are offered once a step could have missed
  // one. They become part of the state once missing one has led to another state. A lock's owner,
  // which a thread only compares with itself, never gets that far.

  /** Where calls never end, offering stops after so many states in which it made no difference. */
  private static final int STATES_OF_TRIAL = 20_000;

  /** After that, one execution in so many looks for further variables. */
  private static final int SAMPLE = 8;

  private final Machine machine;
  private final boolean endless;
  private final Map<Integer, Boolean> variables = new HashMap<>();
  private boolean sawWeakConflict;
  private boolean foundHarmless;
  private int statesWhileRestricted;
  private int executions;

  public StaleVariables(Machine machine, boolean endless) {
    this.machine = machine;
    this.endless = endless;
    machine.ordering.staleness.takeMissable();
  }

  public boolean sawWeakConflict() {
    return sawWeakConflict;
  }

  /** Returns the conditions for a search with what is known so far. */
  public Conditions apply(Conditions conditions) {
    return conditions.under(conditions.memory().watching(foundHarmless ? Map.of() : variables));
  }

  /** Returns those for that search's next execution. */
  public Conditions sample(Conditions conditions) {
    return foundHarmless && executions++ % SAMPLE != 0
        ? conditions.under(conditions.memory().withoutMisses())
        : conditions;
  }

  /**
   * Learns from the executions since the last call, and tells whether the search must start again.
   */
  public boolean learn(GraphExplorer explorer) {
    sawWeakConflict |= machine.ordering.hasWeakConflict();
    if (!sawWeakConflict) {
      return false;
    }
    boolean grew = false;
    for (int variable : machine.ordering.staleness.takeMissable()) {
      grew |= variables.putIfAbsent(variable, false) == null;
    }
    for (int variable : explorer.decisiveVariables()) {
      grew |= !Boolean.TRUE.equals(variables.put(variable, true));
    }
    int states = explorer.graph().size();
    statesWhileRestricted = explorer.isRestricted() ? states : statesWhileRestricted;
    boolean endsTrial =
        endless
            && !foundHarmless
            && !variables.isEmpty()
            && !variables.containsValue(true)
            && states > statesWhileRestricted + STATES_OF_TRIAL;
    foundHarmless = !grew && (foundHarmless || endsTrial);
    return grew || endsTrial;
  }
}
