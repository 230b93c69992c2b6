package dev.heddle.check.internal.isolated.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.Locks;
import dev.heddle.check.internal.kernel.ThreadLocals;
import dev.heddle.check.internal.kernel.Waits;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Transition;
import dev.heddle.check.internal.model.Width;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the stand-ins for the JDK's threads and locks are built from. */
public final class Sync {
  public static final long FOR_EVER = Waits.FOR_EVER;

  private Sync() {}

  /** Returns a cell that is shared when {@code owner}, which must keep it in a field, is. */
  public static Cell newCell(Object owner, long value) {
    return new Cell(Carrier.machine().threads.newTag(), owner, value);
  }

  /** As {@link #newCell(Object, long)}, for the model that this shortcut brings in. */
  public static Cell newCell(Object owner, long value, Shortcut model) {
    Cell cell = newCell(owner, value);
    cell.model = model;
    return cell;
  }

  /**
   * Says that a model's steps stand for loops that retry, and gives way if progress depends on it.
   */
  public static void hideRetries(Shortcut model) {
    if (!takes(Shortcut.HIDDEN_RETRIES)) {
      giveUp(model);
    }
  }

  /** Gives way to the real class, and so never returns, for a model that is asked for its text. */
  public static String realText(Shortcut model) {
    giveUp(model);
    return "";
  }

  /** Gives way to the real class, unless this replays a release that did not. */
  public static void doWithout(Shortcut model) {
    Carrier.machine().status.doWithout(model);
  }

  /** Tells whether the subject's own code is calling the wait that is about to begin. */
  public static boolean isOwnWait() {
    return Carrier.machine().threads.current.maySpuriouslyFail;
  }

  public static boolean resumesLate(long nanos) {
    return Carrier.machine().kernel.waits.resumesLate(nanos);
  }

  public static boolean holdsForReading(Cell lock) {
    return Carrier.machine().threads.current.readsUnder(lock);
  }

  public static void addReadStamps(int change) {
    Carrier.machine().threads.current.readStamps += change;
  }

  public static void setWorkingForCommonPool(boolean isWorking) {
    Carrier.machine().kernel.waits.commonPool.setWorking(isWorking);
  }

  /** Gives a new thread what it inherits, with no step, and returns its priority. */
  public static int inherit(ControlledThread child, boolean isVirtual) {
    ControlledThread parent = Carrier.machine().threads.current;
    child.isVirtual = isVirtual;
    child.priority = isVirtual ? Thread.NORM_PRIORITY : parent.priority;
    setContextLoader(child, contextLoaderOf(parent));
    return child.priority;
  }

  public static void setPriority(ControlledThread thread, int priority) {
    thread.priority = priority;
  }

  public static @Nullable ClassLoader contextLoaderOf(ControlledThread thread) {
    return thread.hasContextLoader ? thread.contextLoader : Carrier.machine().code.loader();
  }

  public static void setContextLoader(ControlledThread thread, @Nullable ClassLoader loader) {
    thread.hasContextLoader = true;
    thread.contextLoader = loader;
  }

  /** Applies the transition if its guard allows, and returns the value before. */
  public static long attempt(Cell cell, Transition transition, long operand) {
    return Carrier.machine().kernel.cells.attempt(cell, transition, operand);
  }

  public static boolean await(Cell cell, Transition transition, long operand, long nanos) {
    return Carrier.machine().kernel.waits.await(cell, transition, operand, nanos);
  }

  public static boolean awaitInterruptibly(
      Cell cell, Transition transition, long operand, long nanos) throws InterruptedException {
    return Carrier.machine().kernel.waits.awaitInterruptibly(cell, transition, operand, nanos);
  }

  public static boolean awaitUnlessPassable(Cell cell, Transition transition, long nanos)
      throws InterruptedException {
    return Carrier.machine().kernel.waits.awaitUnlessPassable(cell, transition, nanos);
  }

  public static boolean awaitPatiently(Cell cell, Transition transition, long operand, long nanos) {
    return Carrier.machine().kernel.waits.awaitPatiently(cell, transition, operand, nanos);
  }

  /** Adds to a cell that only {@link #total} reads. */
  public static void accumulate(Cell cell, long amount) {
    Machine machine = Carrier.machine();
    Step step = machine.memory.open(cell.tag, Action.ACCUMULATE, cell, Cell.VALUE, Width.LONG);
    step.operand = amount;
    machine.memory.perform(cell.tag, step);
    machine.threads.current.localWrites.changedSomething();
  }

  public static long total(Cell cell) {
    Machine machine = Carrier.machine();
    if (Tags.isShared(cell.tag)) {
      machine.status.requireOrdinaryCode();
      if (machine.status.tracksStates()
          ? machine.scheduler.stages().hasRivals()
          : machine.threads.concurrent) {
        giveUp(Shortcut.MODELLED_ADDERS);
      }
    }
    machine.threads.observe(cell.value);
    return cell.value;
  }

  public static void fence(Mode mode) {
    Carrier.machine().ordering.fence(mode);
  }

  /**
   * Stands for {@code Thread.yield}, or else {@code Thread.onSpinWait}. Java promises nothing of
   * either, and a search may switch threads at the next step anyway.
   */
  public static void pause(boolean yields) {}

  /** Starts the search again without a shortcut. Never returns. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void giveUp(Shortcut shortcut) {
    throw Carrier.machine().status.giveUp(shortcut);
  }

  /** Returns the value that the current thread's last step, which must be on it, left in a cell. */
  public static long valueAfterStep(Cell cell) {
    Carrier.machine().threads.observe(cell.value);
    return cell.value;
  }

  /** Brings in the real locks if the current thread's last step has filled a count in a model's. */
  public static void requireRoom(Cell lock, long count) {
    if ((lock.value & count) == count) {
      giveUp(Shortcut.MODELLED_LOCKS);
    }
  }

  public static boolean takes(Shortcut shortcut) {
    return Carrier.machine().status.takes(shortcut);
  }

  /** Returns the objects of the threads that were started so far. */
  public static List<ThreadPeer> startedThreads() {
    return Carrier.machine().kernel.threads.started().stream()
        .map(thread -> (ThreadPeer) requireNonNull(thread.body()))
        .toList();
  }

  public static Locks locks() {
    return Carrier.machine().kernel.locks;
  }

  public static boolean holdsMonitor(Object object) {
    return locks().holds(Carrier.machine().kernel.monitors.of(requireNonNull(object)));
  }

  /** Returns the current thread, for code whose behaviour may depend on which it is. */
  public static ControlledThread currentThread() {
    Machine machine = Carrier.machine();
    machine.status.requireOrdinaryCode();
    machine.status.dependOn(Execution.Dependency.THREAD_IDENTITY);
    return machine.threads.current;
  }

  /** Returns the current thread's {@code Thread} object, if it has one yet. */
  public static @Nullable ThreadPeer currentPeer() {
    return (ThreadPeer) Carrier.machine().threads.current.body();
  }

  /** Returns the current thread's group without a step, as that never changes. */
  public static Object currentGroupOr(Object main) {
    return Objects.requireNonNullElse(Carrier.machine().threads.current.group, main);
  }

  public static void setGroup(ControlledThread thread, Object group) {
    thread.group = group;
  }

  public static boolean runsProgram() {
    return Carrier.machine().threads.current.inProgram;
  }

  public static String nameOf(ControlledThread thread) {
    return Carrier.machine().threads.nameOf(thread);
  }

  public static ControlledThread newThread() {
    return Carrier.machine().threads.newThread();
  }

  /**
   * Returns how many threads the subject created before and, in the high half, how many unnamed.
   */
  public static long nextThreadSerial(boolean isUnnamed) {
    return Carrier.machine().kernel.threads.nextSerial(isUnnamed);
  }

  public static void attach(ControlledThread thread, ThreadPeer peer) {
    thread.body = peer;
    if (Carrier.machine().status.tracksStates() && thread.index >= 0) {
      Carrier.machine().share(peer); // So that a change to it is a step.
    }
  }

  public static void start(ControlledThread thread, String name, boolean daemon) {
    thread.name = name;
    thread.daemon = daemon;
    Carrier.machine().kernel.threads.start(thread);
  }

  public static boolean join(ControlledThread thread, long nanos) throws InterruptedException {
    return Carrier.machine().kernel.threads.join(thread, nanos);
  }

  /** Returns NEW, RUNNABLE or TERMINATED. */
  public static Thread.State stateOf(ControlledThread thread) {
    return Carrier.machine().kernel.threads.stateOf(thread);
  }

  public static void interrupt(ControlledThread thread) {
    Carrier.machine().kernel.interrupts.interrupt(thread);
  }

  public static boolean isInterrupted(ControlledThread thread) {
    return Carrier.machine().kernel.interrupts.isSet(thread);
  }

  public static boolean takeInterrupt() {
    return Carrier.machine().kernel.interrupts.take();
  }

  public static void park(long nanos) {
    Carrier.machine().kernel.threads.park(nanos);
  }

  public static void unpark(ControlledThread thread) {
    Carrier.machine().kernel.threads.unpark(thread);
  }

  public static void sleep(long nanos) throws InterruptedException {
    Carrier.machine().kernel.waits.sleep(nanos);
  }

  /** Returns the nanoseconds from now until a time on the wall clock. */
  public static long until(long epochMillis) {
    return Carrier.machine().kernel.clocks.current().until(epochMillis);
  }

  /** Checks and adds up the two parts of a timeout as {@code Object} and {@code Thread} take it. */
  public static long nanosOf(long millis, int nanos) {
    if (millis < 0 || nanos < 0 || nanos > 999_999) {
      throw new IllegalArgumentException("timeout value is out of range");
    }
    return Math.min(TimeUnit.MILLISECONDS.toNanos(millis), FOR_EVER - nanos) + nanos;
  }

  public static long random() {
    return Carrier.machine().kernel.draws.word();
  }

  /** Returns a number from zero to just below {@code bound}, which must be positive. */
  public static long randomBelow(long bound) {
    if (bound <= 0) {
      throw new IllegalArgumentException("bound must be positive");
    }
    return Carrier.machine().kernel.draws.below(bound);
  }

  /** Returns random bits whose opposite is not worth a second execution. */
  public static long unsearchedRandom() {
    return Carrier.machine().kernel.draws.unsearchedWord();
  }

  /** Returns {@code value}, which the current thread got without a step. */
  public static <T> @Nullable T observe(@Nullable T value) {
    Carrier.machine().threads.observe(value);
    return value;
  }

  /** Returns the current thread's entry for a thread-local variable, if it has one. */
  public static ThreadLocals.@Nullable Entry findLocal(Object variable) {
    ThreadLocals.Entry entry = locals().find(variable);
    Machine machine = Carrier.machine();
    if (machine.status.tracksStates()) {
      machine.threads.current.observations.add(
          machine.heap.variableOf(variable),
          entry == null ? 0 : 1,
          entry == null ? null : entry.value());
    }
    return entry;
  }

  public static ThreadLocals locals() {
    return currentThread().locals;
  }

  public static void setLocal(Object variable, @Nullable Object value) {
    ThreadLocals.Entry old = locals().find(variable);
    if (old == null || old.value() != value) {
      locals().replace(variable, new ThreadLocals.Entry(variable, value));
      currentThread().localWrites.changedSomething();
    }
  }

  public static void removeLocal(Object variable) {
    if (locals().find(variable) != null) {
      locals().replace(variable, null);
      currentThread().localWrites.changedSomething();
    }
  }

  public static void inheritLocal(ControlledThread child, Object variable, @Nullable Object value) {
    Carrier.machine().share(variable);
    Carrier.machine().share(value);
    child.locals.replace(variable, new ThreadLocals.Entry(variable, value));
  }

  /** Adds to the current thread's count of holds on a shared lock, and returns the new count. */
  public static int addHolds(Cell lock, int change) {
    ThreadLocals locals = Carrier.machine().threads.current.locals;
    ThreadLocals.Entry old = locals.find(lock);
    int holds = (old == null ? 0 : (Integer) requireNonNull(old.value())) + change;
    Carrier.machine().threads.current.readHolds += change;
    Carrier.machine().threads.observe(holds);
    if (change != 0) {
      locals.replace(lock, holds == 0 ? null : new ThreadLocals.Entry(lock, holds));
    }
    return holds;
  }
}
