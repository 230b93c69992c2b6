package dev.heddle.check.internal.states;

import dev.heddle.check.internal.kernel.CallNumbers;
import dev.heddle.check.internal.kernel.Calls;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Lasso;
import org.jspecify.annotations.Nullable;

/** A point where an execution can go on in several ways, and what is known of where they lead. */
public final class State {
  /** The most threads, so that their calls fit in a word. */
  static final int MAX_THREADS = Long.BYTES;

  /** The only option when no thread can run: the execution ends, or a timeout fires. */
  static final int IDLE = MAX_THREADS;

  static final int NOBODY = Lasso.NOBODY;

  final long key;
  final long exactKey;

  /** How much of it the abstraction hides. */
  final int excess;

  final Fork fork;
  final long options;
  private final byte chooser;
  private final long calls;

  /** Whether a long timeout is pending, so that it cannot be part of a run without end. */
  final boolean expires;

  final int number;
  final @Nullable State[] targets;

  /** The last edge of the shortest known way here, which leads to exactly this state. */
  @Nullable State parent;

  byte parentOption;
  int depth;

  /** Its index in the {@link Route}, when that last passed it. */
  int placeOnRoute;

  long untried;

  /** The step that makes its other options needless, and how many such led here in a row. */
  AmpleSets.@Nullable Move ampleMove;

  byte ampleRun;

  /** The options that end their thread's call, and those that lead to exactly their target. */
  long completing;

  long exact;

  /** One that is the same under the abstraction, hides less, and now stands for both. */
  @Nullable State replacement;

  State(int number, StateHash digest, Scheduler scheduler, Fork fork, long options) {
    this.number = number;
    key = digest.key();
    exactKey = digest.exactKey();
    excess = digest.excess();
    this.fork = fork;
    this.options = options;
    untried = options;
    chooser = (byte) scheduler.current().index();
    targets = new State[Long.SIZE - Long.numberOfLeadingZeros(options)];
    long packed = 0;
    boolean timed = false;
    for (int thread = 0; thread < scheduler.threadCount(); thread++) {
      packed |= (scheduler.thread(thread).call() + 1L) << (Byte.SIZE * thread);
      timed |= scheduler.thread(thread).awaitsTimeout() && !scheduler.isEnabled(thread);
    }
    calls = packed;
    expires = timed;
  }

  /** Returns the call that a thread is in, or a constant of {@link Calls}. */
  int call(int thread) {
    return (int) (calls >>> (Byte.SIZE * thread) & 0xff) - 1;
  }

  boolean isInCall(int thread) {
    return CallNumbers.isNumbered(call(thread));
  }

  boolean isBlocked(int thread) {
    return fork == Fork.THREAD && call(thread) != CallNumbers.NONE && (options >>> thread & 1) == 0;
  }

  /** Returns the thread that runs when this option is taken. */
  int actor(int option) {
    return fork != Fork.THREAD ? chooser : option == IDLE ? NOBODY : option;
  }

  boolean completes(int option) {
    return (completing >>> option & 1) != 0;
  }

  boolean isSpurious(int option) {
    return fork == Fork.SPURIOUS && option != 0;
  }

  /** Returns the state that stands for where an option leads, or null if it leads nowhere yet. */
  @Nullable State next(int option) {
    State target = targets[option];
    while (target != null && target.replacement != null) {
      target = target.replacement;
    }
    return target;
  }
}
