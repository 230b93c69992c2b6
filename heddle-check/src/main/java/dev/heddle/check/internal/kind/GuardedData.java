package dev.heddle.check.internal.kind;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.Unwind;
import dev.heddle.check.internal.model.MemoryRules;

/** What it means for a lock or a barrier that it fails to order the data which it guards. */
public final class GuardedData {
  private GuardedData() {}

  /** Tells whether that would break anything, given whether its own safety is in question. */
  public static boolean matters(Machine machine, boolean mustBeSafe) {
    return isUnsafe(machine, mustBeSafe)
        || machine.ordering.rules().races() == MemoryRules.Races.FORBIDDEN;
  }

  /** Ends the execution. The caller throws the result. */
  public static Unwind fail(Machine machine, boolean mustBeSafe, String fault) {
    return isUnsafe(machine, mustBeSafe)
        ? machine.kernel.calls.fail(fault)
        : machine.ordering.failByRace(fault);
  }

  private static boolean isUnsafe(Machine machine, boolean mustBeSafe) {
    return mustBeSafe && machine.ordering.rules().isWeakerThanTso();
  }
}
