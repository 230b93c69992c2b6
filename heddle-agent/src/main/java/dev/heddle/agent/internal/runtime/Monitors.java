package dev.heddle.agent.internal.runtime;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The monitors that controlled threads hold or wait on. There are few at any time. */
final class Monitors {
  private final List<Monitor> inUse = new ArrayList<>();

  /** The model of one object's monitor. */
  static final class Monitor {
    final Object object;
    final List<ScheduledThread> waiters = new ArrayList<>(0);
    @Nullable ScheduledThread owner;
    int entries;

    /** How many threads hold it, wait on it or want it. */
    private int users;

    private Monitor(Object object) {
      this.object = object;
    }
  }

  @Nullable Monitor find(Object object) {
    for (int i = inUse.size() - 1; i >= 0; i--) {
      if (inUse.get(i).object == object) {
        return inUse.get(i);
      }
    }
    return null;
  }

  /** Returns an object's monitor, which stays the same one until {@link #leave}. */
  Monitor use(Object object) {
    Monitor monitor = find(object);
    if (monitor == null) {
      monitor = new Monitor(object);
      inUse.add(monitor);
    }
    monitor.users++;
    return monitor;
  }

  void leave(Monitor monitor) {
    if (--monitor.users == 0) {
      inUse.remove(inUse.lastIndexOf(monitor));
    }
  }

  /** Frees what a thread holds, when it is no longer controlled. */
  void forget(ScheduledThread thread) {
    for (Monitor monitor : inUse) {
      if (monitor.owner == thread) {
        monitor.owner = null;
      }
    }
  }
}
