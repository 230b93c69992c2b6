package dev.heddle.check.internal.kind.barrier;

import static java.util.Objects.requireNonNull;

import dev.heddle.Property;
import dev.heddle.check.internal.kernel.CallNumbers;
import dev.heddle.check.internal.kernel.Calls;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kind.GuardedData;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.SubjectRun;
import dev.heddle.check.internal.memory.Moment;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.StateDescription;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.scenario.Call;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Threads that pass a barrier a few times. Its states must be tracked, as only those are judged.
 */
public final class BarrierRun extends SubjectRun {

  private final List<Call> awaits;
  private final int phases;
  private final int[] phasesLeft;

  /**
   * Where each thread entered each phase, if what it did before must happen before others leave.
   */
  private final @Nullable Moment[][] arrivals;

  /** Creates the run, given each thread's call. */
  public BarrierRun(Invoker invoker, Set<Property> properties, List<Call> awaits, int phases) {
    super(invoker, properties, awaits.size());

    this.awaits = awaits;
    this.phases = phases;

    phasesLeft = new int[awaits.size()];
    arrivals = new Moment[awaits.size()][phases + 1];
  }

  @Override
  protected void reset() {
    Arrays.fill(phasesLeft, 0);
  }

  @Override
  protected void play(int thread) throws Throwable {
    while (phasesLeft[thread] < phases) {
      await(thread);
    }
  }

  @Override
  public void describe(StateDescription state) {
    state.object(subject());
    for (int left : phasesLeft) {
      state.word(left);
    }
  }

  @Override
  protected Property brokenProperty() {
    return Property.BARRIER_SAFE;
  }

  @Override
  public String nameOf(int thread, int call) {
    return awaits.get(thread).toString();
  }

  private void await(int thread) throws Throwable {
    Calls calls = machine.kernel.calls;
    String name = nameOf(thread, 0);
    int phase = phasesLeft[thread] + 1;
    calls.begin(0);
    boolean mustBeSafe = properties().contains(Property.BARRIER_SAFE);
    arrivals[thread][phase] =
        GuardedData.matters(machine, mustBeSafe) ? machine.ordering.now() : null;
    calls.announce(Remark.Kind.CALL, () -> name + ", phase " + phase);
    try {
      invoker.bind(awaits.get(thread)).on(subject());
    } catch (InvocationTargetException e) {
      throw thrownBy(name, e);
    }
    if (machine.scheduler.current().firstStep() == Step.NONE) {
      machine.scheduler.idleStep();
    }
    calls.announce(Remark.Kind.RETURN, () -> name + " returns");
    calls.end();
    phasesLeft[thread] = phase;
    for (int other = 0; other < threads(); other++) {
      String leaves = "T%d leaves phase %d, which T%d ";
      boolean hasEntered = phasesEntered(other) >= phase;
      if (mustBeSafe && !hasEntered) {
        throw calls.fail((leaves + "has not entered.").formatted(thread + 1, phase, other + 1));
      }
      Moment arrival = arrivals[other][phase];
      if (arrivals[thread][phase] != null
          && !(hasEntered
              && arrival != null
              && arrival.happensBefore(requireNonNull(machine.ordering.now())))) {
        throw GuardedData.fail(
            machine,
            mustBeSafe,
            (leaves
                    + "has not entered by happens-before. So it need not see what was written until then.")
                .formatted(thread + 1, phase, other + 1));
      }
    }
  }

  // A thread that has taken no step of a call could as well not have begun it.
  private int phasesEntered(int index) {
    ControlledThread thread = machine.scheduler.thread(index);
    return phasesLeft[index]
        + (thread.call() != CallNumbers.NONE && thread.firstStep() != Step.NONE ? 1 : 0);
  }
}
