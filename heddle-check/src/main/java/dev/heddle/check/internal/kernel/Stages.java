package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.model.Workload;

/** Gives threads their tasks: the workload's stage by stage, and others when they are started. */
public final class Stages {
  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final MemoryOrder order;

  private int stage;
  private long unfinished;
  private boolean wasEverConcurrent;

  public Stages(ExecutionStatus status, ThreadTable threads, Recorder recorder, MemoryOrder order) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.order = order;
  }

  public int stage() {
    return stage;
  }

  /** Tells whether any thread but the current one has a task. */
  public boolean hasRivals() {
    return threads.hasStartedThreads() || Long.bitCount(status.workload().threadsOf(stage)) > 1;
  }

  /** Tells whether a lone thread runs after the concurrent calls. */
  boolean isReadingFinalState() {
    return wasEverConcurrent && !threads.concurrent;
  }

  void reset() {
    stage = -1;
    unfinished = 0;
    wasEverConcurrent = false;
  }

  /** Begins the next stage, if the present one has ended. */
  void advance() {
    while (unfinished == 0 && stage + 1 < status.workload().stages()) {
      begin(status.workload());
    }
  }

  void finishTaskOf(ControlledThread thread) {
    if (thread.index < status.workload().threads()) {
      unfinished &= ~(1L << thread.index);
    }
  }

  /** Adds a thread that the current one has started. */
  void launch(ControlledThread thread) {
    int parent = threads.current.index;
    threads.register(thread);
    if (!threads.concurrent) {
      recorder.addOrder(0, threads.count(), threads.current);
      threads.concurrent = true;
      order.setConcurrent(true);
    }
    putAfter(parent, parent + 1, thread);
    threads.unsettle(thread);
  }

  private void begin(Workload workload) {
    unfinished = workload.threadsOf(++stage);
    boolean wasConcurrent = threads.concurrent;
    // A lone thread's states must be seen too, or its loops would not be.
    boolean isWatched = status.tracksStates() && (stage > 0 || workload.stages() == 1);
    threads.concurrent = hasRivals() || isWatched || status.tracking() == Tracking.LITERAL;
    wasEverConcurrent |= threads.concurrent;
    order.setConcurrent(threads.concurrent);
    if (stage == 1) {
      threads.birthsInSetUp = threads.get(0).births;
    }
    for (long rest = unfinished; rest != 0; rest &= rest - 1) {
      ControlledThread thread = threads.get(Long.numberOfTrailingZeros(rest));
      threads.unsettle(thread);
      if (threads.concurrent && stage > 0) {
        putAfter(0, workload.threads(), thread);
      }
    }
    if (!threads.concurrent || !wasConcurrent) {
      recorder.markSolo();
    }
  }

  private void putAfter(int first, int end, ControlledThread later) {
    recorder.addOrder(first, end, later);
    order.order(first, end, later.index);
  }
}
