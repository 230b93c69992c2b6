package dev.heddle.simulate.internal.timing;

import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.simulate.internal.hardware.Design;
import dev.heddle.simulate.internal.hardware.Setting;
import org.jspecify.annotations.Nullable;

/** The threads that are blocked, in a park, on a monitor or for a time, and what that costs. */
final class Sleepers {
  private final Design design;
  private final Scheduler scheduler;
  private final Core[] cores;
  private final Agenda agenda;
  private final Traffic traffic;
  private long blocked;

  /** The core whose last step may have let some go on. */
  private @Nullable Core signaller;

  Sleepers(Design design, Scheduler scheduler, Core[] cores, Agenda agenda, Traffic traffic) {
    this.design = design;
    this.scheduler = scheduler;
    this.cores = cores;
    this.agenda = agenda;
    this.traffic = traffic;
  }

  /** Tells whether a core whose step may block goes on now. If not, it is woken when it might. */
  boolean mayGoOn(Core core) {
    ControlledThread thread = scheduler.thread(core.index);
    boolean isEnabled = scheduler.isEnabled(core.index);
    if (!isEnabled && core.blockedAt < 0) {
      core.blockedAt = core.time;
      core.deadline =
          !thread.awaitsTimeout()
              ? Long.MAX_VALUE
              : wakeTime(
                  core,
                  core.time + (long) (thread.timeout() * (design.get(Setting.MEGAHERTZ) / 1e3)));
    }
    if (!isEnabled && core.time < core.deadline) {
      blocked |= 1L << core.index;
      if (thread.awaitsTimeout()) {
        agenda.set(core.index, core.deadline);
      }
      return false;
    }
    if (!isEnabled) {
      scheduler.thread(core.index).expire();
    }
    if (core.blockedAt >= 0 && !isSpinning(core, core.time)) {
      traffic.parks++;
      traffic.idleCycles += Math.max(0, core.time - parkedAt(core));
    }
    core.blockedAt = -1;
    blocked &= ~(1L << core.index);
    return true;
  }

  /** Notes that a core is about to change a monitor or a thread's signals. */
  void signal(Core core) {
    signaller = core;
  }

  /** Wakes those that the last signal has let go on. */
  void wakeSignalled() {
    Core waker = signaller;
    if (waker == null) {
      return;
    }
    signaller = null;
    boolean unparks = false;
    for (long rest = blocked; rest != 0; rest &= rest - 1) {
      Core core = cores[Long.numberOfTrailingZeros(rest)];
      if (scheduler.isEnabled(core.index)) {
        blocked &= ~(1L << core.index);
        boolean isAwake = isSpinning(core, waker.time);
        unparks |= !isAwake;
        agenda.set(core.index, isAwake ? waker.time : wakeTime(core, waker.time));
      }
    }
    waker.time += unparks ? design.get(Setting.UNPARK) : 0;
  }

  private long wakeTime(Core core, long signalledAt) {
    return Math.max(signalledAt, parkedAt(core)) + design.get(Setting.WAKE);
  }

  private long parkedAt(Core core) {
    return core.blockedAt + patienceOf(core) + design.get(Setting.PARK);
  }

  private boolean isSpinning(Core core, long now) {
    return patienceOf(core) > 0 && now - core.blockedAt < patienceOf(core);
  }

  /** HotSpot spins for a while at a monitor. */
  private int patienceOf(Core core) {
    return core.demand == Core.Demand.ATOMIC ? design.get(Setting.MONITOR_SPIN) : 0;
  }
}
