package dev.heddle.check.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Trace;
import dev.heddle.check.internal.model.Tracking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds spin loops, so that a search need not follow them round for ever. */
public final class SpinDetector {
  // A loop such as "while (!flag) {}" gives a program infinitely many executions, one for each
  // number of rounds. But a round that ends with the locals it began with, and leaves memory as it
  // found it, could be left out of the execution without changing anything else. So its thread
  // stops after one such round, as if it were blocked. This is known as spin-assume, or await
  // reduction.
  //
  // If another thread then sets the flag, the stopped round is stale. An exhaustive search drops
  // that execution, as it also runs the one in which the read comes after the write. A sampling
  // search lets the thread go round again. If nothing that the round read ever changes, the loop is
  // endless.

  /** The most rounds, of all loops together, in one execution and in one that is only sampled. */
  private static final int MAX_ROUNDS = 30_000_000;

  private static final int MAX_SAMPLED_ROUNDS = 200_000_000;

  /** Where states are tracked, a loop that touches nothing shared takes a step so often. */
  private static final int ROUNDS_PER_STEP = 1000;

  private static final long[] NO_NUMBERS = {};
  private static final Object[] NO_REFERENCES = {};

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final Scheduler scheduler;
  private final MemoryOrder order;
  private final Waits waits;

  private long[] numbers = new long[16];
  private @Nullable Object[] references = new Object[16];
  private int numberCount;
  private int referenceCount;
  private long rounds;

  /** One loop's memory in one call of its method. A local there leads to those of a whole nest. */
  private static final class Watch {
    final int loop;
    final @Nullable Watch next;
    // Comparing also with a mark that moves at each power of two finds cycles of several rounds.
    final Mark last;
    @Nullable Mark older;
    int rounds;
    boolean watchedClock;

    Watch(int loop, @Nullable Watch next, Mark last) {
      this.loop = loop;
      this.next = next;
      this.last = last;
    }
  }

  /** The state at a loop's head. */
  private static final class Mark {
    final long[] numbers;
    final @Nullable Object[] references;
    long time;
    long stamp;
    int position;
    @Nullable RoundEffects effects;
    int spuriousEvents;

    Mark(int numberCount, int referenceCount) {
      numbers = numberCount == 0 ? NO_NUMBERS : new long[numberCount];
      references = referenceCount == 0 ? NO_REFERENCES : new Object[referenceCount];
    }
  }

  SpinDetector(
      ExecutionStatus status,
      ThreadTable threads,
      Recorder recorder,
      Scheduler scheduler,
      MemoryOrder order,
      Waits waits) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.scheduler = scheduler;
    this.order = order;
    this.waits = waits;
  }

  void reset() {
    rounds = 0;
    numberCount = 0;
    referenceCount = 0;
  }

  public void addLocal(long value) {
    if (numberCount == numbers.length) {
      numbers = Arrays.copyOf(numbers, numberCount * 2);
    }
    numbers[numberCount++] = value;
  }

  public void addLocal(@Nullable Object value) {
    if (referenceCount == references.length) {
      references = Arrays.copyOf(references, referenceCount * 2);
    }
    references[referenceCount++] = value;
  }

  private void countRound() {
    status.poll();
    if (++rounds > MAX_ROUNDS && !status.isLiteral()) {
      int most = status.tracking() == Tracking.RECENT ? MAX_SAMPLED_ROUNDS : MAX_ROUNDS;
      if (rounds > most) {
        throw status.exceed(Cause.TOO_MANY_ROUNDS, most);
      }
    }
  }

  /** Passes a loop's head, with the locals just added. Returns what to pass the next time. */
  public Object passHead(@Nullable Object memory, int loop) {
    countRound();
    ControlledThread self = threads.current;
    Watch nest = (Watch) memory;
    Watch watch = nest;
    while (watch != null && watch.loop != loop) {
      watch = watch.next;
    }
    Mark repeated = null;
    if (watch == null) {
      watch = new Watch(loop, nest, new Mark(numberCount, referenceCount));
      nest = watch;
    } else if (repeats(self, watch.last)) {
      repeated = watch.last;
    } else if (watch.older != null && repeats(self, watch.older)) {
      repeated = watch.older;
    }
    int start = repeated == null ? 0 : repeated.position;
    boolean spurious = repeated != null && repeated.spuriousEvents != self.spuriousEvents;
    long since = repeated == null ? Observer.NO_STAMP : repeated.stamp;
    mark(self, watch.last);
    boolean movesOlder = ++watch.rounds >= 2 && Integer.bitCount(watch.rounds) == 1;
    if (movesOlder) {
      if (watch.older == null) {
        watch.older = new Mark(numberCount, referenceCount);
      }
      mark(self, watch.older);
    }
    numberCount = 0;
    referenceCount = 0;
    if (status.isLiteral()) {
      watch.last.stamp = status.observers.loopHead(since);
      if (movesOlder) {
        requireNonNull(watch.older).stamp = watch.last.stamp;
      }
    } else if (spurious) {
      // The round is as good as one that never happened, whatever the other threads go on to do.
      self.spinIsStale = () -> true;
      self.flickerStart = Step.NONE;
      scheduler.suspend(ControlledThread.State.SPINNING);
    } else if (repeated != null) {
      spin(self, watch, start);
    }
    return requireNonNull(nest);
  }

  /**
   * Tells whether something that a thread read in the round from {@code start} has changed since.
   */
  private boolean isStale(Trace history, List<Step> reads, int start) {
    for (int i = 0; i < reads.size(); i++) {
      Step read = reads.get(i);
      if (!read.wouldSeeTheSame() && !order.mayMissForEver(read, history, start)) {
        return true;
      }
    }
    return false;
  }

  public void passUncomparedHead() {
    countRound();
    if (status.isLiteral()) {
      status.observers.loopHead(Observer.NO_STAMP);
    }
    ControlledThread self = threads.current;
    if (status.tracksStates()
        && self.pausing == 0
        && ++self.roundsWithoutStep > ROUNDS_PER_STEP
        && threads.concurrent
        && !status.trials.isAnyRunning()) {
      scheduler.idleStep();
    }
  }

  private void spin(ControlledThread self, Watch watch, int start) {
    status.requireOrdinaryCode();
    threads.beforeWaiting();
    Trace history = recorder.historyOf(self);
    List<Step> reads = new ArrayList<>();
    RoundEffects effects = new RoundEffects();
    Step reading = null;
    boolean movedClock = false;
    boolean flickers = false;
    // A back-off's count is not compared, so this round stands for the later ones that sleep too.
    boolean waitsForTime = self.lastStepBeforePause >= start;
    for (int index = start; index < history.size(); index++) {
      Step step = history.get(index);
      if (RoundEffects.isAccessBy(self, step)) {
        // What it reads of its own unrestored write tells it nothing of other threads.
        if (effects.openWrite(step) == null) {
          reads.add(step);
        }
        effects.track(step);
        flickers |= step.changes;
      } else if (step.thread == self.index && step.action.isOnClock()) {
        reading = step.action == Action.READ_CLOCK ? step : reading;
        movedClock |= step.operand != 0;
        waitsForTime = true;
      }
    }
    if (reading != null && movedClock && !watch.watchedClock) {
      // It waited for a deadline, most likely, and its next round will see that it has passed.
      watch.watchedClock = true;
      return;
    }
    self.spinIsStale = () -> isStale(history, reads, start);
    self.flickerStart = flickers && !waitsForTime ? start : Step.NONE;
    self.spinFrames = recorder.framesAtStop(self);
    if (reading == null) {
      scheduler.suspend(ControlledThread.State.SPINNING);
    } else {
      waits.watchClock(reading.after);
    }
  }

  private void mark(ControlledThread self, Mark mark) {
    for (int i = 0; i < numberCount; i++) {
      mark.numbers[i] = numbers[i];
    }
    for (int i = 0; i < referenceCount; i++) {
      mark.references[i] = references[i];
    }
    mark.time = threads.newTag() & Tags.SERIAL;
    mark.position = recorder.historyOf(self).size();
    if (mark.effects != null) {
      mark.effects.restartAt(mark.position);
    }
    mark.spuriousEvents = self.spuriousEvents;
    self.localWrites.passLoopHead(mark.time);
  }

  private boolean repeats(ControlledThread self, Mark mark) {
    for (int i = 0; i < numberCount; i++) {
      if (mark.numbers[i] != numbers[i]) {
        return false;
      }
    }
    for (int i = 0; i < referenceCount; i++) {
      if (mark.references[i] != references[i]) {
        return false;
      }
    }
    if (self.localWrites.spoil(mark.time)) {
      return false;
    }
    if (mark.effects == null) {
      mark.effects = new RoundEffects();
      mark.effects.restartAt(mark.position);
    }
    return mark.effects.areNone(self, recorder.historyOf(self));
  }
}
