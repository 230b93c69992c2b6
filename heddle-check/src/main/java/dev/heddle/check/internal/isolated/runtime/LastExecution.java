package dev.heddle.check.internal.isolated.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.heap.Ordering;
import dev.heddle.check.internal.kernel.Barging;
import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.Recorder;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Failure;
import dev.heddle.check.internal.model.HappensBefore;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Schedule;
import dev.heddle.check.internal.model.Trace;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A view of what a machine's parts hold once an execution has ended. */
final class LastExecution implements Execution {
  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final Ordering ordering;
  private final HappensBefore order = new HappensBefore();
  private boolean representsOthers;

  LastExecution(ExecutionStatus status, ThreadTable threads, Recorder recorder, Ordering ordering) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.ordering = ordering;
  }

  void reset() {
    representsOthers = false;
  }

  @Override
  public Ending ending() {
    return requireNonNull(status.ending());
  }

  @Override
  public Conditions conditions() {
    return status.conditions();
  }

  @Override
  public Trace trace() {
    return recorder.trace();
  }

  @Override
  public int threadCount() {
    return threads.count();
  }

  @Override
  public int length() {
    return recorder.position();
  }

  @Override
  public Schedule schedule() {
    return recorder.schedule();
  }

  @Override
  public Inconclusive problem() {
    return status.problem();
  }

  @Override
  public Failure failure() {
    return status.failure();
  }

  @Override
  public @Nullable Inconclusive unobserved() {
    return status.unobserved();
  }

  @Override
  public boolean dependsOn(Dependency dependency) {
    // What a thread still holds sets it apart as much as asking who it is.
    return status.dependsOn(dependency)
        || (dependency == Dependency.THREAD_IDENTITY
            && IntStream.range(0, threads.count())
                .anyMatch(index -> threads.get(index).holdsAnything()));
  }

  @Override
  public boolean mayHideLivelock() {
    return recorder.keepsTrace() && Barging.isPossible(threads, trace());
  }

  @Override
  public boolean hasDataRace() {
    return ordering.race() != null;
  }

  @Override
  public void represent(int from, HappensBefore.RaceListener listener) {
    representsOthers = true;
    order.compute(
        this,
        from,
        (earlier, later, initials) -> {
          ordering.meet(trace().get(earlier), trace().get(later));
          listener.race(earlier, later, initials);
        });
  }

  @Override
  public @Nullable HappensBefore order() {
    return representsOthers ? order : null;
  }
}
