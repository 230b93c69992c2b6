package dev.heddle.check.internal.states;

import dev.heddle.Property;
import dev.heddle.check.internal.isolated.runtime.CounterDrift;
import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.CallNumbers;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Lasso;
import dev.heddle.check.internal.model.Remark;
import dev.heddle.check.internal.model.Workload;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a lasso, and checks on the machine itself, not on the graph, that it is what it says. */
public final class LassoRun extends StateStrategy {
  /** For how many decisions a loop is run that does not come back to exactly its start. */
  private static final int DECISIONS_TO_CONFIRM = 120_000;

  private static final int LEAST_LAPS = 100;

  private final Lasso lasso;
  private final boolean once;
  private final StateHash digest = new StateHash(Counters.NONE, 0);
  private int[] callsEnded = {};
  private long[] places = {};
  private long keyAtMark;
  private long servedThreads;
  private long idleAtMark;
  private int cursor;
  private int laps;
  private boolean confirmed;
  private boolean exact;
  private @Nullable CounterDrift drift;

  /** Prepares a run, which goes round a loop only {@code once} if it is for a report. */
  public LassoRun(Machine machine, Workload workload, Lasso lasso, boolean once) {
    super(machine, workload);
    this.lasso = lasso;
    this.once = once;
  }

  /**
   * Runs it to its end. A loop that is not exact counts only if nothing in it drifts towards an
   * exit.
   */
  public Ending run(Conditions conditions) {
    try (CounterDrift watch = new CounterDrift(machine)) {
      drift = watch;
      Ending ending = machine.run(workload, this, conditions).ending();
      // Finitely many calls could be meant to take that long.
      confirmed &=
          exact || lasso.kind() != Lasso.Kind.LOOP || !watch.mayEndALoop(!workload.isEndless());
      return ending;
    }
  }

  /** Tells whether it made every decision, and then found what the lasso says. */
  public boolean isConfirmed() {
    return confirmed || (lasso.kind() == Lasso.Kind.ENDING && cursor == lasso.decisions().size());
  }

  /** Tells whether the loop came back to exactly the state that it began in. */
  public boolean isExact() {
    return exact;
  }

  public int laps() {
    return laps;
  }

  @Override
  public void begin() {
    cursor = 0;
    laps = 0;
    confirmed = false;
  }

  @Override
  int decide(Fork fork, long options) {
    if (cursor == lasso.mark() && laps == 0) {
      passMark(fork);
    }
    if (cursor == lasso.decisions().size()) {
      boolean valid =
          switch (lasso.kind()) {
            case ENDING -> false;
            case STUCK -> victimWaits() && !machine.scheduler.isEnabled(lasso.victim());
            case OVERTAKING ->
                victimWaits()
                    && (idleAtMark >>> current() & 1) != 0
                    && callOf(current()) == CallNumbers.INSIDE;
            case LOOP -> endLap(fork);
          };
      if (!valid) {
        return DIVERGED;
      }
      confirmed = lasso.kind() != Lasso.Kind.LOOP || exact || once || laps >= lapsToConfirm();
      if (confirmed) {
        return LOOPS;
      }
      cursor = lasso.mark();
    }
    int option = lasso.decisions().get(cursor++);
    if (cursor > lasso.mark()) {
      servedThreads |=
          fork == Fork.THREAD
              ? ~options | 1L << option | threadsIn(CallNumbers.NONE)
              : 1L << current();
    }
    return ifAmong(options, option);
  }

  private int lapsToConfirm() {
    return Math.max(LEAST_LAPS, DECISIONS_TO_CONFIRM / (lasso.decisions().size() - lasso.mark()));
  }

  private void passMark(Fork fork) {
    Scheduler scheduler = machine.scheduler;
    callsEnded =
        IntStream.range(0, scheduler.threadCount())
            .map(thread -> scheduler.thread(thread).callsEnded())
            .toArray();
    places =
        IntStream.range(0, scheduler.threadCount())
            .mapToLong(thread -> scheduler.thread(thread).place())
            .toArray();
    idleAtMark = threadsIn(CallNumbers.NONE);
    servedThreads = fork == Fork.THREAD ? 0 : -1;
    if (lasso.kind() == Lasso.Kind.LOOP) {
      digest.read(machine, workload, fork);
      keyAtMark = digest.exactKey();
      machine.recorder.remark(Remark.Kind.MARK, "from here on, again and again");
    } else if (lasso.kind() == Lasso.Kind.OVERTAKING) {
      machine.recorder.remark(
          Remark.Kind.MARK, "T" + (lasso.victim() + 1) + " is past its doorway");
    }
  }

  private boolean endLap(Fork fork) {
    Scheduler scheduler = machine.scheduler;
    boolean valid =
        scheduler.threadCount() == places.length && (lasso.needsOracle() || victimWaits());
    boolean othersMayReturn =
        lasso.property() == Property.STARVATION_FREE || lasso.property() == Property.WAIT_FREE;
    for (int thread = 0; valid && thread < places.length; thread++) {
      valid =
          scheduler.thread(thread).place() == places[thread]
              && (othersMayReturn || scheduler.thread(thread).callsEnded() == callsEnded[thread])
              && (!lasso.needsFairness() || (servedThreads >>> thread & 1) != 0);
    }
    servedThreads = fork == Fork.THREAD ? 0 : -1;
    if (drift != null) {
      drift.progress(laps, lapsToConfirm());
    }
    if (laps++ == 0) {
      digest.read(machine, workload, fork);
      exact = digest.exactKey() == keyAtMark;
    }
    return valid;
  }

  private boolean victimWaits() {
    int victim = lasso.victim();
    return victim < callsEnded.length
        && CallNumbers.isNumbered(callOf(victim))
        && machine.scheduler.thread(victim).callsEnded() == callsEnded[victim];
  }

  private long threadsIn(int call) {
    long threads = 0;
    for (int thread = 0; thread < machine.scheduler.threadCount(); thread++) {
      threads |= callOf(thread) == call ? 1L << thread : 0;
    }
    return threads;
  }

  private int callOf(int thread) {
    return machine.scheduler.thread(thread).call();
  }

  private int current() {
    return machine.scheduler.current().index();
  }
}
