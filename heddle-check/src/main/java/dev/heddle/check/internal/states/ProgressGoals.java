package dev.heddle.check.internal.states;

import dev.heddle.Property;
import java.util.Set;

/** What a workload's calls, which it numbers from zero, must achieve. */
public interface ProgressGoals {
  /** Demands no progress beyond what the workload's own judge asks for. */
  ProgressGoals NONE = Set::of;

  /** Returns the properties to decide. Those that are not about progress are ignored. */
  Set<Property> properties();

  default String nameOf(int thread, int call) {
    return "its work";
  }

  /** Tells whether this call's own progress is in question. */
  default boolean concerns(int call) {
    return true;
  }

  /** Tells whether the call may rightly wait, as a take does for an element. */
  default boolean mayWait(int call) {
    return false;
  }

  /** Tells whether a thread in the first call, a way into a lock, must enter before a later one. */
  default boolean goesBefore(int call, int later) {
    return false;
  }

  /** Tells whether all threads pick from the same calls, for ever. */
  default boolean treatsThreadsAlike() {
    return false;
  }

  /** Returns the call that a thread begins by picking this option. */
  default int callPickedBy(int option) {
    return option;
  }

  /** Returns which of the calls that a thread is about to pick from can enlarge the subject. */
  default long growingOptions(int thread) {
    return 0;
  }

  /** Returns the calls that a bound on the size must not keep from being made for ever. */
  default long recurringCalls() {
    return 0;
  }
}
