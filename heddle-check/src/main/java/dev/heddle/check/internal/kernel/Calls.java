package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Failure;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Step;
import java.util.function.Supplier;

/** How a workload tells the kernel where its threads' calls begin and end. */
public final class Calls {
  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final Choices choices;
  private final Scheduler scheduler;

  Calls(
      ExecutionStatus status,
      ThreadTable threads,
      Recorder recorder,
      Choices choices,
      Scheduler scheduler) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.choices = choices;
    this.scheduler = scheduler;
  }

  /** Says that the current thread, which remembers nothing else, begins the call of this number. */
  public void begin(int call) {
    ControlledThread self = threads.current;
    self.call = call;
    self.firstStep = Step.NONE;
    self.pausing = 0;
    self.lastStepBeforePause = Step.NONE;
    self.observations.clear();
  }

  /**
   * Waits for the current thread's turn, and returns which of its {@code options} it calls next.
   *
   * @param memory all that the thread remembers from its earlier calls
   */
  public int pick(int options, int memory) {
    threads.current.observations.add(memory);
    scheduler.idleStep();
    int option = choices.choose(Fork.CALL, options);
    goOn();
    return option;
  }

  /** Where states are tracked, joins the current thread's next step to its last, if it can run. */
  public void goOn() {
    threads.current.goesOn = status.tracksStates();
  }

  /**
   * Says that the workload's own state has changed, so that the loop which the thread is in is no
   * spin.
   */
  public void changeOwnState() {
    threads.current.localWrites.changedSomething();
  }

  public void end() {
    threads.current.endCall();
  }

  /** Gives a report a row. */
  public void announce(Remark.Kind kind, Supplier<String> text) {
    if (status.isReporting()) {
      recorder.remark(kind, text.get());
    }
  }

  /** Ends the execution, as the current thread has broken a rule of the workload's. */
  public Unwind fail(String description) {
    return status.fail(new Failure(threads.current.index, null, description, true));
  }
}
