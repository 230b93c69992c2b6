package dev.heddle.agent.internal.runtime;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Transition;

/** What a thread does in a step. */
public enum Operation {
  BEGIN("begin", false),
  READ("read", false),
  WRITE("write", true),
  UPDATE("update", true),
  LOCK("lock", true),
  UNLOCK("unlock", true),
  WAIT("wait on", true),
  /** Leaves a monitor's wait set without having been notified. */
  STOP_WAITING("stop waiting on", true),
  NOTIFY("notify", true),
  PARK("park", true),
  UNPARK("unpark", true),
  SLEEP("sleep", false),
  YIELD("yield", false),
  READ_CLOCK("read the clock", false),
  /** Makes a call that runs as one step. */
  CALL("call", true),
  START("start", true),
  END("end", true),
  INTERRUPT("interrupt", true),
  CHECK_INTERRUPT("check for an interrupt of", false),
  CLEAR_INTERRUPT("take the interrupt of", true),
  OBSERVE("look at", false),
  /** Waits for a socket or a pipe. */
  POLL("wait for input or output", false);

  public final String verb;
  final boolean writes;

  @SuppressWarnings("ImmutableEnumChecker") // A record of constants.
  final Transition transition;

  Operation(String verb, boolean writes) {
    this.verb = verb;
    this.writes = writes;
    // The guards are for the search, which asks when else a lock or a park could have gone on.
    transition =
        switch (verb) {
          case "lock" -> Transition.of(verb).whenClear(1);
          case "park" -> Transition.of(verb).whenSet(1);
          default -> Transition.of(verb);
        };
  }

  Action action() {
    return writes ? Action.TRANSITION : Action.READ;
  }
}
