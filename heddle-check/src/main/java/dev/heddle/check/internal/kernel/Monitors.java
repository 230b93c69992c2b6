package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Tracking;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the cell that stands for an object's monitor. */
public final class Monitors {
  /** A long execution forgets the monitors that nothing needs whenever it has so many more. */
  private static final int FORGET_AFTER = 1 << 14;

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final SharedMemory memory;
  private final Locations numbers = new Locations();

  /** Those in use, and after them some that are left from earlier executions. */
  private final List<Cell> cells = new ArrayList<>();

  private int inUse;
  private int limit;

  Monitors(ExecutionStatus status, ThreadTable threads, SharedMemory memory) {
    this.status = status;
    this.threads = threads;
    this.memory = memory;
  }

  public Cell of(Object object) {
    if (object instanceof ThreadBody) {
      status.doWithout(Shortcut.UNUSED_THREAD_MONITORS);
    }
    if (inUse >= limit) {
      forgetIdle();
    }
    long tag = memory.tagOf(object);
    int number = numbers.numberOf(tag, 0);
    if (number == cells.size()) {
      cells.add(new Cell(0, object, 0));
    }
    Cell monitor = cells.get(number);
    if (number == inUse) {
      inUse++;
      monitor.belongTo(object);
      monitor.value = 0;
    }
    monitor.tag = tag & ~Tags.PERSISTENT & ~Tags.FROZEN;
    threads.current.latestMonitor = monitor;
    return monitor;
  }

  public List<Cell> all() {
    return cells.subList(0, inUse);
  }

  public boolean isAnyHeld() {
    return all().stream().anyMatch(monitor -> monitor.value != 0);
  }

  void reset() {
    numbers.clear();
    inUse = 0;
    limit = status.tracking() == Tracking.RECENT ? FORGET_AFTER : Integer.MAX_VALUE;
  }

  // A monitor that is free is as good as new, unless a thread is about to enter it or waits in it.
  private void forgetIdle() {
    Set<Cell> wanted = new HashSet<>();
    for (int index = 0; index < threads.count(); index++) {
      wanted.add(threads.get(index).latestMonitor);
    }
    List<Cell> kept =
        all().stream().filter(cell -> cell.value != 0 || wanted.contains(cell)).toList();
    cells.clear();
    cells.addAll(kept);
    numbers.clear();
    kept.forEach(cell -> numbers.numberOf(cell.tag, 0));
    inUse = kept.size();
    limit = 2 * inUse + FORGET_AFTER;
  }
}
