package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Strategy;

/** Builds the parts that lie above the scheduler, and runs executions on them. */
public final class Kernel {
  public final Cells cells;
  public final Interrupts interrupts;
  public final Clocks clocks;
  public final Waits waits;
  public final Threads threads;
  public final Monitors monitors;
  public final Locks locks;
  public final Calls calls;
  public final RandomDraws draws;
  public final SpinDetector spins;

  private final Scheduler scheduler;

  public Kernel(
      ExecutionStatus status,
      ThreadTable table,
      Recorder recorder,
      Choices choices,
      Scheduler scheduler,
      SharedMemory memory,
      MemoryOrder order,
      FaultScreen faults) {
    this.scheduler = scheduler;
    cells = new Cells(table, memory);
    interrupts = new Interrupts(table, cells);
    clocks =
        new Clocks(
            status,
            new SteppedClock(status, table, scheduler.timeouts(), memory, choices, recorder),
            new LeapingClock(status, table, scheduler, choices, recorder));
    waits = new Waits(status, table, recorder, choices, scheduler, cells, interrupts, clocks);
    monitors = new Monitors(status, table, memory);
    locks = new Locks(status, table, choices, cells, interrupts, waits);
    threads = new Threads(status, table, scheduler, memory, faults, cells, waits, monitors, locks);
    calls = new Calls(status, table, recorder, choices, scheduler);
    draws = new RandomDraws(status, table, choices, scheduler.stages());
    spins = new SpinDetector(status, table, recorder, scheduler, order, waits);
  }

  /** Runs the execution that the status has been reset for. */
  public void run(Strategy strategy) {
    monitors.reset();
    locks.reset();
    threads.reset();
    clocks.reset();
    spins.reset();
    waits.commonPool.reset();
    scheduler.run(strategy, threads);
    waits.permits.review();
  }
}
