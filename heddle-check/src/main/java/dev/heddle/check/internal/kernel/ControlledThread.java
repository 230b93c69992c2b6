package dev.heddle.check.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Trace;
import dev.heddle.check.internal.model.Transition;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A thread of the code under check. */
public final class ControlledThread {
  /** Where a thread is, as the scheduler sees it. */
  public enum State {
    /** Has no task: not started, between stages, or finished. */
    IDLE,
    RUNNING,
    /** Suspended before its pending step, which may be blocked. */
    PENDING,
    /** Came round a loop having changed nothing. */
    SPINNING,
    /** Called {@code System.exit}. */
    EXITED
  }

  /**
   * A wait that began to block at this position, and lasts through each look at its interrupt flag.
   */
  record Wait(Cell cell, Transition guard, int position, long deadline) {}

  static final long NO_TIMEOUT = -1;

  /** The park permit, the interrupt flag and the state of a wait. */
  public final Cell signals;

  public final Cell lifecycle;
  public final ThreadLocals locals = new ThreadLocals();
  public final Observations observations = new Observations();
  public LocalWrites localWrites = new LocalWrites();

  public int index = -1;
  public State state = State.IDLE;
  Fibers.@Nullable Fiber fiber;
  public @Nullable ThreadBody body;
  public @Nullable String name;
  public @Nullable Object group;
  public boolean daemon;
  public boolean isVirtual;

  /** What the threads that it makes inherit. Its {@code Thread} object has them too, as steps. */
  public int priority = Thread.NORM_PRIORITY;

  public @Nullable ClassLoader contextLoader;
  public boolean hasContextLoader;

  /** Whether another thread may have had its {@code Thread} object before it was started. */
  boolean wasKnownBeforeStart;

  /**
   * The shortcuts in whose models it has waited. A real wait there could have used up its permit.
   */
  final Set<Shortcut> waitedInModels = EnumSet.noneOf(Shortcut.class);

  /** The shortcut whose model last took its permit. */
  @Nullable Shortcut lostPermitIn;

  /** How many read stamps it has taken from modelled locks, and not given back itself. */
  public int readStamps;

  /** Whether the subject's own code, and not the JDK's, is about to read the clock. */
  public boolean readsClockItself;

  /** How many more of those readings may be the one that does not tick as usual. */
  int oddReadingsLeft = Conditions.CLOCK_READINGS_PER_THREAD;

  /** Where its spin's round began, if that changes something and restores it, with no sleep. */
  int flickerStart = Step.NONE;

  /** Its last step before its last call of a method that only pauses. */
  int lastStepBeforePause = Step.NONE;

  /** The origin and count of the objects that it makes. */
  public long origin;

  public long births;

  @Nullable Step pending;
  boolean interruptible;
  long timeout = NO_TIMEOUT;
  boolean timedOut;

  /** Whether it was woken only to look again, because another thread timed out. */
  boolean roused;

  public long timeWaited;

  /** The nanoseconds that its loops have spent watching the clock. */
  long timeWatched;

  /** When its wait ends: by the clock if stalls are limited, and else by its own waits so far. */
  long deadline;

  /** The wait that it is in, if stalls are limited. */
  @Nullable Wait blockedIn;

  boolean isAsleep;

  /** Whether the time that it is letting pass went by while no thread could run. */
  boolean isPatient;

  /** While it spins, tells whether its next round would differ from its last. */
  @Nullable BooleanSupplier spinIsStale;

  @Nullable List<StackWalker.StackFrame> spinFrames;

  /** The monitor or condition whose wait set it is in, if any. */
  public @Nullable Object waitSet;

  /** How many exclusive locks it holds, counting each time it took one. */
  int holds;

  public int readHolds;
  public boolean awaitsTermination;
  public boolean maySpuriouslyFail;
  int spuriousEvents;

  int earlyTimeouts;
  int clockReads;
  long randomDraws;
  int otherDraws;

  /** How many methods that only pause it is in. */
  public int pausing;

  /** Its loop rounds since its last step or choice. */
  int roundsWithoutStep;

  /** Whether its next step follows its last at once. */
  boolean goesOn;

  /**
   * Whether all its work counts as one call, in which waiting for another thread's end is no fault.
   */
  public boolean inProgram;

  /** The number of the instruction that it is at, if that accesses memory. */
  public int site;

  /** Whether a step that races with its pending one has run, where states are tracked. */
  public boolean isRacedWith;

  int call = CallNumbers.NONE;
  int callsEnded;

  /** The monitor that it last used, which it may be about to enter or be waiting in. */
  @Nullable Cell latestMonitor;

  /** The trace indices of its first step since its call began, and of its last step. */
  int firstStep = Step.NONE;

  int lastStep = Step.NONE;

  private @Nullable BitSet seenInitialised;
  private @Nullable Step reusedStep;
  private @Nullable Trace recentSteps;

  ControlledThread(long signalsTag, long lifecycleTag) {
    signals = new Cell(signalsTag, this, 0);
    lifecycle = new Cell(lifecycleTag, this, 0);
  }

  public int index() {
    return index;
  }

  public State state() {
    return state;
  }

  /** Tells whether it holds {@code lock} for reading. */
  public boolean readsUnder(Cell lock) {
    return locals.find(lock) != null;
  }

  /** Returns its {@code Thread} object, which a workload's own thread gets only when it asks. */
  public @Nullable ThreadBody body() {
    return body;
  }

  /** Tells whether it is between calls, and has nothing by which it differs from a new thread. */
  public boolean isBlank() {
    return call == CallNumbers.NONE
        && body == null
        && holds == 0
        && signals.value == 0
        && seenInitialised == null
        && locals.entries().isEmpty();
  }

  /** Tells whether it has drawn a random number in this execution. */
  public boolean hasDrawn() {
    return randomDraws > 0;
  }

  public boolean isDaemon() {
    return daemon;
  }

  /** Returns the step that it waits to take. */
  public Step pending() {
    return requireNonNull(pending);
  }

  /** Returns the call stack at which it is suspended, if stacks are being recorded. */
  public List<StackWalker.StackFrame> frames() {
    List<StackWalker.StackFrame> frames = state == State.SPINNING ? spinFrames : pending().frames;
    return frames == null ? List.of() : frames;
  }

  /** Returns the monitor or condition that it waits on, if any. */
  public @Nullable Object waitSet() {
    return waitSet;
  }

  public int firstStep() {
    return firstStep;
  }

  public int lastStep() {
    return lastStep;
  }

  /** Returns the number of the call that it is in, or {@link CallNumbers#NONE}. */
  public int call() {
    return inProgram && isJoining() ? CallNumbers.UNNUMBERED : call;
  }

  public int callsEnded() {
    return callsEnded;
  }

  /** Tells whether it is blocked in a wait that ends by itself, but only after a long time. */
  public boolean awaitsTimeout() {
    return timeout != NO_TIMEOUT;
  }

  /** Returns the nanoseconds after which its wait ends, if it {@link #awaitsTimeout}. */
  public long timeout() {
    return timeout;
  }

  /** Returns a hash of where it is in the code, without regard to the values that it has seen. */
  public long place() {
    long step =
        state != State.PENDING
            ? 0
            : pending().action.name().hashCode() * 31L
                + (pending().base.getClass().isArray() ? 0 : pending().offset);
    return Tags.mix(
        Tags.mix(((long) observations.statement << 32) + observations.size * 256L + call) + step);
  }

  /** Returns the rest of its state, in a word. */
  public long flags() {
    return Tags.mix(place() + randomDraws) * 32
        + (isRacedWith ? 16 : 0)
        + (goesOn ? 1 : 0)
        + (firstStep == Step.NONE || call == CallNumbers.NONE ? 2 : 0)
        + (state == State.PENDING ? 4 : 0)
        + (state == State.IDLE ? 8 : 0)
        + (seenInitialised == null ? 0 : Tags.mix(seenInitialised.hashCode()));
  }

  /** Returns the static initialisers that it knows to have finished. */
  public BitSet seenInitialised() {
    if (seenInitialised == null) {
      seenInitialised = new BitSet();
    }
    return seenInitialised;
  }

  /** Makes its blocked wait end by its timeout, when it is next picked. */
  public void expire() {
    timedOut = true;
  }

  boolean isInterruptedInWait() {
    return interruptible && state == State.PENDING && isInterrupted();
  }

  boolean isInterrupted() {
    return (signals.value & Signals.INTERRUPTED) != 0;
  }

  /** Tells whether what it spins on has changed, or its wait has been interrupted. */
  boolean mustLookAgain() {
    return state == State.SPINNING
        ? requireNonNull(spinIsStale).getAsBoolean()
        : isInterruptedInWait();
  }

  void endCall() {
    call = CallNumbers.NONE;
    callsEnded++;
    goesOn = false;
    observations.clear();
  }

  /** Notes that its task has ended. */
  void retire() {
    state = State.IDLE;
    fiber = null;
    recentSteps = null;
    observations.clear();
  }

  /** Returns its one step object, for where no steps are kept. */
  Step reusedStep() {
    if (reusedStep == null) {
      reusedStep = new Step();
    }
    return reusedStep;
  }

  Trace recentSteps() {
    if (recentSteps == null) {
      recentSteps = new Trace();
    }
    return recentSteps;
  }

  /** Tells whether it waits only for another thread to end. */
  private boolean isJoining() {
    return state == State.PENDING
        && pending().blocking
        && Signals.JOIN.equals(pending().transition);
  }

  /** Tells whether it holds a lock, or has a value of a thread-local variable. */
  public boolean holdsAnything() {
    return holds != 0 || !locals.entries().isEmpty();
  }

  /** Notes that it enters or leaves a method that only pauses. */
  public void notePause(boolean enters) {
    pausing += enters ? 1 : -1;
    lastStepBeforePause = lastStep;
  }
}
