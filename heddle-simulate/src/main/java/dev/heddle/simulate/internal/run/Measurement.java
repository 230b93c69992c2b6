package dev.heddle.simulate.internal.run;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kind.Invoker;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.simulate.internal.timing.Simulator;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread makes the subject. Then all call it, until they have made enough calls between them.
 */
final class Measurement implements Workload {
  /** A run in which no call returns for this many cycles is taken to be stuck. */
  private static final long PATIENCE = 500_000_000;

  private final Load load;
  private final Invoker invoker;
  private final Simulator simulator;
  private final Caller caller;
  private final int warmUp;
  private final long[] callsBy;

  private @Nullable Object subject;
  private long returned;
  private long inVain;
  private long overlaps;
  private long began;
  private long ended;

  Measurement(Load load, int threads, Invoker invoker, Simulator simulator, Caller caller) {
    this.load = load;
    this.invoker = invoker;
    this.simulator = simulator;
    this.caller = caller;
    warmUp = load.calls() / 5 + 1;
    callsBy = new long[threads];
  }

  @Override
  public int threads() {
    return callsBy.length;
  }

  @Override
  public int stages() {
    return 2;
  }

  @Override
  public long threadsOf(int stage) {
    return stage == 0 ? 1 : -1L >>> (Long.SIZE - threads());
  }

  @Override
  public boolean stopsOnException() {
    return true;
  }

  @Override
  public void run(int stage, int thread) throws Throwable {
    try {
      if (stage == 0) {
        subject = invoker.construct();
        caller.prepare(subject);
        simulator.settle();
        simulator.stopAt(simulator.time() + PATIENCE);
      } else {
        callForEver(thread);
      }
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  boolean isComplete() {
    return returned == warmUp + load.calls();
  }

  Run toRun(int cores, String made, @Nullable String unseen, @Nullable String problem) {
    return new Run(
        cores,
        made,
        Arrays.stream(callsBy).boxed().toList(),
        inVain,
        overlaps,
        ended - began,
        simulator.counts(),
        simulator.hotLines(),
        unseen,
        problem);
  }

  private void callForEver(int thread) throws ReflectiveOperationException {
    SplittableRandom random = new SplittableRandom(load.seed() * Long.SIZE + thread);
    while (true) {
      // Of random length, or the threads could fall into step as no real ones do.
      simulator.work(1 + random.nextInt(2 * load.work() + 1));
      Caller.Result result = caller.call(requireNonNull(subject), thread, random);
      simulator.catchUp();
      count(thread, result);
    }
  }

  private void count(int thread, Caller.Result result) {
    if (isComplete()) {
      return;
    }
    ended = simulator.time();
    overlaps += result == Caller.Result.OVERLAPPED ? 1 : 0;
    if (++returned == warmUp) {
      began = ended;
      simulator.clearCounts();
    } else if (returned > warmUp) {
      callsBy[thread]++;
      inVain += result == Caller.Result.IN_VAIN ? 1 : 0;
    }
    simulator.stopAt(isComplete() ? Long.MIN_VALUE : ended + PATIENCE);
  }

  @Override
  public LongSupplier clock() {
    return simulator::nanoTime;
  }
}
