package dev.heddle.check.internal.kind.object;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Machine;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.kind.Results;
import dev.heddle.check.internal.memory.Moment;
import dev.heddle.check.internal.memory.RealTime;
import dev.heddle.check.internal.model.MemoryRules;
import dev.heddle.check.internal.model.StateDescription;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.scenario.Call;
import dev.heddle.check.internal.scenario.Scenario;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a scenario's calls on a new subject, and records what each returned and when. */
public final class ScenarioRun implements Workload {
  private final Invoker invoker;
  private final Machine machine;
  private final Scenario scenario;
  private final boolean stopsOnException;
  private final Invoker.Bound[] calls;
  private final Aftermath aftermath;
  private final int threads;

  // Stage 0 constructs. Stage s runs the calls at positions stageEnds[s - 1] to stageEnds[s].
  // Any stages after those read the aftermath.
  private final int[] order;
  private final int[] stageEnds;
  private final long[] stageThreads;
  private int stages;

  private final @Nullable Object[] results;
  private final @Nullable Object[] rawResults;
  private final int[] firstSteps;
  private final int[] ends;
  private final int[] positions;

  /**
   * Where each call began and ended among the accesses, if their order is judged and it was not
   * alone.
   */
  private final @Nullable Moment[] beginnings;

  private final @Nullable Moment[] endings;

  private long started;
  private long rivalled;
  private long timedOut;
  private boolean holdsClock;
  private @Nullable Object subject;
  private @Nullable Runnable epilogue;

  public ScenarioRun(
      Invoker invoker, Scenario scenario, Comparison comparison, boolean stopsOnException) {
    this.invoker = invoker;
    this.machine = invoker.machine();
    this.scenario = scenario;
    this.stopsOnException = stopsOnException;
    int size = scenario.size();
    threads = scenario.threads();
    calls = new Invoker.Bound[size];
    aftermath = new Aftermath(invoker, scenario, comparison);
    order = new int[size];
    stageEnds = new int[size + 1];
    stageThreads = new long[size + 1];
    results = new Object[size];
    rawResults = new Object[size];
    firstSteps = new int[size];
    ends = new int[size];
    positions = new int[size];
    beginnings = new Moment[size];
    endings = new Moment[size];
    stageThreads[0] = 1;
    stages = 1;
    for (int call = 0; call < size; call++) {
      Scenario.Entry entry = scenario.get(call);
      calls[call] = invoker.bind(entry.call());

      place(call, call, call == 0 || entry.stage() != scenario.get(call - 1).stage());
    }
  }

  /**
   * From now on runs the calls in this order, each on its own thread, and one at a time.
   *
   * @param openers the calls that run together with the next one instead
   * @param patient whether a call waits out its timeout, rather than see it pass as it reads the
   *     clock
   */
  void runInSequence(int[] sequence, long openers, boolean patient) {
    holdsClock = patient;
    stages = 1;
    for (int i = 0; i < sequence.length; i++) {
      boolean closesPair = i > 0 && (openers >>> sequence[i - 1] & 1) != 0;
      boolean followsOn =
          i > 0
              && (openers >>> sequence[i] & 1) == 0
              && stageThreads[stages - 1] == 1L << threadOf(sequence[i]);
      place(i, sequence[i], !closesPair && !followsOn);
    }
  }

  /** Returns the thread whose call is listed first in a stage. */
  int firstThreadOf(int stage) {
    return stage == 0
        ? 0
        : threadOf(stage < stages ? order[stageEnds[stage - 1]] : aftermath.callOf(stage - stages));
  }

  /** Tells whether a call that returned had to wait until a timeout fired. */
  boolean timedOut(int call) {
    return (timedOut >>> call & 1) != 0;
  }

  @Override
  public boolean holdsClock() {
    return holdsClock;
  }

  /** Sets code that runs, under the machine's control, after the last call. */
  void finishWith(Runnable code) {
    epilogue = code;
  }

  public Scenario scenario() {
    return scenario;
  }

  public @Nullable Object subject() {
    return subject;
  }

  /** Returns the set of calls that began. */
  public long started() {
    return started;
  }

  /** Returns a call's result, or null if it did not return. */
  public @Nullable Object result(int call) {
    return results[call];
  }

  /** Returns each call's {@link Aftermath}, or null unless all have returned. */
  @Nullable List<String> aftermath() {
    for (Object result : results) {
      if (result == null) {
        return null;
      }
    }
    return aftermath.phrases();
  }

  /** Returns the very object that a call returned or threw. */
  public @Nullable Object rawResult(int call) {
    return rawResults[call];
  }

  /** Returns the trace index of a call's first step, or NONE if it took none or had no rival. */
  public int firstStep(int call) {
    return firstSteps[call];
  }

  /** Returns the trace index of a returned call's last step, if it has a first. */
  public int lastStep(int call) {
    return ends[call] - 1;
  }

  /** Returns the trace index just after a returned call. */
  public int end(int call) {
    return ends[call];
  }

  /** Notes where the calls that never returned began, before the machine runs anything else. */
  public void settle() {
    for (int call = 0; call < results.length; call++) {
      if (results[call] == null) {
        boolean stepped = (started >>> call & 1) != 0 && hasRivals(call);
        firstSteps[call] =
            stepped ? machine.scheduler.thread(threadOf(call)).firstStep() : Step.NONE;
      }
    }
  }

  public boolean hasRivals(int call) {
    return (rivalled >>> call & 1) != 0;
  }

  /** Returns the trace's size when a started call began. */
  public int position(int call) {
    return positions[call];
  }

  /** Returns, if the last execution missed a write, for each call those that happen before it. */
  long @Nullable [] causesIfStale() {
    if (machine.ordering.graph().stale().isEmpty()) {
      return null;
    }
    long[] causes = new long[results.length];
    for (int later : Quiescence.callsIn(started & rivalled).toArray()) {
      for (int earlier : Quiescence.callsIn(started & rivalled).toArray()) {
        boolean precedes =
            threadOf(earlier) != threadOf(later)
                && results[earlier] != null
                && requireNonNull(endings[earlier])
                    .happensBefore(requireNonNull(beginnings[later]));
        causes[later] |= precedes ? 1L << earlier : 0;
      }
    }
    return causes;
  }

  /** Tells whether one call with rivals must have begun before another returned. */
  boolean mustStartBeforeEnd(int starting, int ending, RealTime time) {
    return threadOf(starting) == threadOf(ending)
        ? starting <= ending
        : time.isForced(requireNonNull(beginnings[starting]), requireNonNull(endings[ending]));
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public int stages() {
    return stages + aftermath.readings();
  }

  @Override
  public long threadsOf(int stage) {
    return stage < stages ? stageThreads[stage] : 1L << firstThreadOf(stage);
  }

  @Override
  public void run(int stage, int thread) throws ReflectiveOperationException {
    if (stage == 0) {
      Arrays.fill(results, null);
      started = 0;
      rivalled = 0;
      timedOut = 0;
      subject = null;
      aftermath.reset();
      subject = invoker.construct();
      for (Invoker.Bound call : calls) {
        call.prepare();
      }
      return;
    } else if (stage >= stages) {
      aftermath.read(aftermath.callOf(stage - stages));
      return;
    }
    for (int i = stageEnds[stage - 1]; i < stageEnds[stage]; i++) {
      if (threadOf(order[i]) == thread) {
        rivalled |= Long.bitCount(stageThreads[stage]) > 1 ? 1L << order[i] : 0;
        make(order[i]);
      }
    }
    if (epilogue != null && stage == stages - 1) {
      epilogue.run();
    }
  }

  @Override
  public void describe(StateDescription state) {
    state.object(subject);
    state.word(started);
    aftermath.describe(state);
    for (int call = 0; call < results.length; call++) {
      // What is judged in the end: each result, and which calls returned before each began.
      state.word(results[call] == null ? 0 : Results.hashOf(results[call]));
      int first =
          !hasRivals(call)
              ? Step.NONE
              : results[call] != null
                  ? firstSteps[call]
                  : machine.scheduler.thread(threadOf(call)).firstStep();
      long before = 0;
      for (int other = 0; first != Step.NONE && other < results.length; other++) {
        before |= results[other] != null && ends[other] <= first ? 1L << other : 0;
      }
      state.word(before);
    }
  }

  @Override
  public boolean stopsOnException() {
    return stopsOnException;
  }

  private void place(int position, int call, boolean beginsStage) {
    if (beginsStage) {
      stageThreads[stages++] = 0;
    }
    order[position] = call;
    stageEnds[stages - 1] = position + 1;
    stageThreads[stages - 1] |= 1L << threadOf(call);
  }

  private int threadOf(int call) {
    return scenario.get(call).thread();
  }

  private void make(int call) throws ReflectiveOperationException {
    Scheduler scheduler = machine.scheduler;
    ControlledThread self = scheduler.current();
    machine.kernel.calls.begin(call);
    started |= 1L << call;
    positions[call] = scheduler.position();
    beginnings[call] = machine.ordering.now();
    int timeoutsBefore = scheduler.timeouts().fired();
    Object result;
    try {
      Object value = aftermath.make(call, calls[call], requireNonNull(subject));
      rawResults[call] = value;
      result =
          scenario.get(call).call().operation().returnsVoid()
              ? Results.NOTHING
              : aftermath.resultOf(call, value, subject);
    } catch (InvocationTargetException e) {
      result = thrown(call, requireNonNull(e.getCause()));
    } catch (RuntimeException whileReadingTheResult) {
      result = thrown(call, whileReadingTheResult);
    }
    if (hasRivals(call) && self.firstStep() == Step.NONE) {
      machine.scheduler.idleStep();
    }
    firstSteps[call] = hasRivals(call) ? self.firstStep() : Step.NONE;
    ends[call] = hasRivals(call) ? self.lastStep() + 1 : scheduler.position();
    timedOut |= scheduler.timeouts().fired() != timeoutsBefore ? 1L << call : 0;
    results[call] = result;
    endings[call] = machine.ordering.now();
    if (endings[call] != null && machine.ordering.rules().races() == MemoryRules.Races.FORBIDDEN) {
      requireHandOver(call);
    }
    machine.kernel.calls.end();
  }

  /** Fails if a call returns an element without happening after any call that put it there. */
  private void requireHandOver(int call) {
    Call taker = scenario.get(call).call();
    if (rawResults[call] == null
        || !taker.operation().returnsElement()
        || !machine.ordering.wasReadUnsynchronised(rawResults[call])) {
      return;
    }
    String element = String.valueOf(results[call]);
    int[] givers =
        Quiescence.callsIn(started)
            .filter(other -> scenario.get(other).call().passesElement(element))
            .toArray();
    for (int giver : givers) {
      Moment given = beginnings[giver];
      if (given == null || given.happensBefore(requireNonNull(endings[call]))) {
        return;
      }
    }
    if (givers.length > 0) {
      throw machine.ordering.failByRace(
          "T%d's %s does not happen before T%d's %s returns that element, so any use of its fields would be a data race."
              .formatted(
                  threadOf(givers[0]) + 1,
                  scenario.get(givers[0]).call(),
                  threadOf(call) + 1,
                  taker));
    }
  }

  private Object thrown(int call, Throwable thrown) {
    machine.screen(thrown);
    rawResults[call] = thrown;
    aftermath.noteThrown(call, thrown, requireNonNull(subject));
    return Results.thrown(thrown);
  }
}
