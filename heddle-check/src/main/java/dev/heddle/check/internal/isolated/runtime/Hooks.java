package dev.heddle.check.internal.isolated.runtime;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.heap.DataFlow;
import dev.heddle.check.internal.isolated.heap.Shape;
import dev.heddle.check.internal.isolated.heap.Variables;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.Kernel;
import dev.heddle.check.internal.kernel.Observations;
import dev.heddle.check.internal.kernel.Waits;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Tagged;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.model.Width;
import java.io.InputStream;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten code calls around its own instructions. A hook for a field or an element returns
 * when it is the thread's turn; the original instruction then does the access, or throws.
 */
public final class Hooks {
  private Hooks() {}

  public static void getField(@Nullable Object base, int field, int site) {
    Machine machine = Carrier.machine();
    if (base != null && (!isOwn(machine, base) || machine.status.tracksStates())) {
      machine.threads.current.site = site;
      Variables.Variable variable = machine.variables.field(field);
      machine.memory.beforeRead(
          machine.heap.tagOf(base), base, variable.offset(), variable.width());
    }
  }

  public static void putField(@Nullable Object base, long bits, int field, int site) {
    write(base, bits, null, field, site);
  }

  public static void putField(@Nullable Object base, @Nullable Object value, int field, int site) {
    write(base, 0, value, field, site);
  }

  /** Precedes a write to a final field whose reads are no steps. */
  public static void putFinal(Object base) {
    Machine machine = Carrier.machine();
    if (machine.threads.concurrent && Tags.isShared(machine.heap.knownTag(base))) {
      throw machine.status.giveUp(Shortcut.CONSTANT_FINALS);
    }
  }

  /** Precedes the return of a constructor whose class has final fields. */
  public static void freeze(Object object) {
    Carrier.machine().ordering.freeze(object);
  }

  /** Precedes a call that accesses memory on its caller's behalf, such as a copy. */
  public static void at(int site) {
    Carrier.machine().threads.current.site = site;
  }

  public static void getStatic(int field, int site) {
    Machine machine = Carrier.machine();
    machine.threads.current.site = site;
    Variables.Variable variable = machine.variables.field(field);
    machine.memory.beforeRead(
        variable.staticTag(), variable.holder(), variable.offset(), variable.width());
  }

  public static void putStatic(long bits, int field, int site) {
    write(Carrier.machine().variables.field(field).holder(), bits, null, field, site);
  }

  public static void putStatic(@Nullable Object value, int field, int site) {
    write(Carrier.machine().variables.field(field).holder(), 0, value, field, site);
  }

  public static void getElement(@Nullable Object array, int index, int site) {
    if (array != null && index >= 0 && index < Array.getLength(array)) {
      Machine machine = Carrier.machine();
      machine.threads.current.site = site;
      Width width = Width.ofElements(array);
      machine.memory.beforeRead(
          machine.heap.tagOf(array), array, width.elementOffset(index), width);
    }
  }

  public static void putElement(@Nullable Object array, int index, long bits, int site) {
    writeElement(array, index, bits, null, site);
  }

  public static void putElement(
      @Nullable Object array, int index, @Nullable Object value, int site) {
    writeElement(array, index, 0, value, site);
  }

  /** Follows the making of an array, or of an object whose class is not {@link Tracked}. */
  public static void born(Object object) {
    Carrier.machine().heap.born(object);
  }

  public static void bornNested(Object array) {
    born(array);
    if (array instanceof Object[] elements) {
      for (Object element : elements) {
        if (element != null) {
          bornNested(element);
        }
      }
    }
  }

  /** Follows {@code Object.clone}, whose reads were not seen. */
  public static Object cloned(Object original, Object copy) {
    return Bulk.redoClone(Carrier.machine(), original, copy);
  }

  public static @Nullable Object varHandle(
      Object handle,
      @Nullable Object target,
      int index,
      @Nullable Object expected,
      @Nullable Object operand,
      int mode,
      int site) {
    Machine machine = Carrier.machine();
    machine.threads.current.site = site;
    return machine.variables.throughHandle(
        (VarHandle) handle, target, index, expected, operand, mode);
  }

  public static @Nullable Object unsafe(
      @Nullable Object base,
      long offset,
      @Nullable Object expected,
      @Nullable Object operand,
      int width,
      int mode,
      int site) {
    Machine machine = Carrier.machine();
    machine.threads.current.site = site;
    return machine.variables.atOffset(base, offset, Width.at(width), expected, operand, mode);
  }

  public static Number number(Object boxed) {
    return Width.numberOf(boxed);
  }

  public static void monitorEnter(Object object) {
    if (object instanceof StandardStreams.Silent) {
      Sync.doWithout(Shortcut.LOCKLESS_PRINTING);
    }
    Kernel kernel = Carrier.machine().kernel;
    kernel.locks.lock(kernel.monitors.of(requireNonNull(object)), Waits.FOR_EVER);
  }

  public static void monitorExit(Object object) {
    Machine machine = Carrier.machine();
    if (!machine.status.hasEnded()) {
      machine.kernel.locks.unlock(machine.kernel.monitors.of(object));
    }
  }

  public static void initialise(int initialiser) {
    Carrier.machine().initialisers.ensure(initialiser);
  }

  /** Begins a method whose dependencies are followed. */
  public static DataFlow.Frame enterMethod(int flow) {
    return Carrier.machine().dataFlow.enter(flow);
  }

  public static void enterInitialiser() {
    Carrier.machine().dataFlow.enterInitialiser();
  }

  public static void loopLocal(long value) {
    Carrier.machine().kernel.spins.addLocal(value);
  }

  public static void loopLocal(@Nullable Object value) {
    Carrier.machine().kernel.spins.addLocal(value);
  }

  public static Object loopHead(@Nullable Object memory, int loop) {
    return Carrier.machine().kernel.spins.passHead(memory, loop);
  }

  /** Returns how much the current thread has seen, for a method that has just begun. */
  public static int observations() {
    return Carrier.machine().threads.current.observations.size;
  }

  /** Forgets what was seen since then. The caller adds its live locals to the result. */
  public static Observations statement(int seenAtEntry, int place) {
    ControlledThread self = Carrier.machine().threads.current;
    return (self.pausing == 0 ? self.observations.rewind(seenAtEntry, place) : new Observations());
  }

  public static void compare(long left, long right, int site) {
    CounterDrift drift = drift();
    if (drift != null) {
      drift.compare(left, right, site);
    }
  }

  /** Precedes a remainder. */
  public static void reduce(long value, long modulus, int site) {
    CounterDrift drift = drift();
    if (drift != null) {
      drift.reduce(value, modulus, site);
      narrow(value, modulus, site);
    }
  }

  public static void mask(long value, long mask, int site) {
    reduce(value, (mask & (mask + 1)) == 0 ? mask + 1 : 0, site);
    cut(value & mask, mask, site);
  }

  /** Precedes a division, or a conversion to a type with so many values. */
  public static void narrow(long value, long modulus, int site) {
    cut(modulus > 0 ? Math.floorMod(value, modulus) : 0, modulus, site);
  }

  private static void cut(long rest, long limit, int site) {
    CounterDrift drift = drift();
    if (drift != null) {
      drift.cut(rest, limit, site);
    }
  }

  /** Surrounds a call of a method that only pauses. */
  public static void pausing(boolean pausing) {
    Carrier.machine().threads.current.notePause(pausing);
  }

  /** Marks a round of a loop that is not watched for spinning. */
  public static void loopRound() {
    Carrier.machine().kernel.spins.passUncomparedHead();
  }

  /** Surrounds user code's call of a wait or a weak CAS. */
  public static void allowSpurious(boolean allowed) {
    Carrier.machine().threads.current.maySpuriouslyFail = allowed;
  }

  /** Surrounds user code's call of {@code awaitTermination}. */
  public static void awaitTermination(boolean awaiting) {
    Carrier.machine().threads.current.awaitsTermination = awaiting;
  }

  /** Precedes the making of a weak reference, which no collection may clear in this execution. */
  public static void retain(@Nullable Object referent) {
    if (referent != null) {
      Carrier.machine().referents.add(referent);
    }
  }

  /** Precedes a call that may reach unchanged JDK code. */
  public static void enter(@Nullable Object receiver) {
    if (receiver != null
        && !(receiver instanceof Tracked || receiver instanceof Integer)
        && Shape.of(receiver).kind() == Shape.Kind.OPAQUE) {
      OpaqueCalls.enter(Carrier.machine(), receiver);
    } else if (receiver instanceof StandardStreams.Silent stream) {
      StandardStreams.enter(Carrier.machine(), stream);
    }
  }

  /** Returns the array that unchanged JDK code gets in place of {@code array}. */
  public static @Nullable Object lend(@Nullable Object array, boolean mayBeKept) {
    return array == null ? null : OpaqueCalls.lend(Carrier.machine(), array, mayBeKept);
  }

  /** Follows a call that returns an array which its receiver goes on using. */
  public static void kept(Object array) {
    Carrier.machine().heap.markKept(array);
  }

  /** Follows a call that may have written to the array that {@link #lend} returned. */
  public static void reclaim(@Nullable Object array, @Nullable Object lent) {
    if (array != null && lent != null) {
      OpaqueCalls.reclaim(Carrier.machine(), array, lent);
    }
  }

  public static void unobserved(String what) {
    Carrier.machine().status.noteUnobserved(what);
  }

  @SuppressWarnings("DoNotCallSuggester") // Ending the execution is its purpose.
  public static void uncontrolled(String what) {
    throw Carrier.machine().status.loseControl(what);
  }

  public static void giveUp(String shortcut) {
    Sync.giveUp(Shortcut.valueOf(shortcut));
  }

  /** Follows the subject's making of an error that the JVM throws too. */
  public static void madeError(Object error) {
    Carrier.machine().faults.noteOwn((Throwable) error);
  }

  /**
   * Precedes an error's way past a handler, which is right only for the JVM's and the checker's.
   */
  public static void bypassing(Object error) {
    Machine machine = Carrier.machine();
    if (!machine.status.hasEnded() && machine.faults.isOwn((Throwable) error)) {
      throw machine.status.loseControl("catches a VirtualMachineError that it threw itself");
    }
  }

  /** Precedes the subject's own reading of the clock. */
  public static void readsClock() {
    Carrier.machine().threads.current.readsClockItself = true;
  }

  /** Precedes the subject's own asking for its thread, which a model of a pool would get wrong. */
  public static void asksForThread() {
    Machine machine = Carrier.machine();
    if (machine.threads.current.body() instanceof ThreadPeer.OfOneTask) {
      machine.status.doWithout(Shortcut.MODELLED_POOLS);
    }
  }

  /** Precedes a call that changes state which all threads of the JVM have in common. */
  public static void changesGlobals(String what) {
    if (Carrier.machine().threads.concurrent) {
      unobserved(what);
    }
  }

  /** Precedes the making of a stream. */
  public static void streams(boolean isParallel) {
    if (isParallel) {
      uncontrolled("uses a parallel stream");
    }
  }

  /** Precedes a call that reads or writes the fields of any objects, by reflection. */
  public static void serialises() {
    List.of(Shortcut.MODELLED_LOCKS, Shortcut.MODELLED_ADDERS, Shortcut.MODELLED_POOLS)
        .forEach(Carrier.machine().status::doWithout);
    changesGlobals("serialises objects, whose fields the JDK then reads unseen,");
  }

  /** Precedes a call that changes an exception, or links it to another. */
  public static void changesException(@Nullable Object exception, @Nullable Object argument) {
    Machine machine = Carrier.machine();
    if (exception != null && machine.isShared(exception)) {
      changesGlobals("changes an exception that other threads can reach");
    }
    machine.share(argument);
  }

  /** Follows a call of unchanged JDK code that has made and filled an array. */
  public static void filled(@Nullable Object array) {
    if (array != null) {
      Bulk.redoFill(Carrier.machine(), array);
    }
  }

  /** Precedes a call of unchanged JDK code that may look into an argument. */
  public static void pass(@Nullable Object receiver, @Nullable Object argument) {
    if (argument != null
        && !(argument instanceof Tracked || receiver instanceof Tracked)
        && Shape.of(argument).kind() == Shape.Kind.OPAQUE
        && (receiver == null || !receiver.getClass().isHidden())) {
      OpaqueCalls.pass(Carrier.machine(), argument);
    }
  }

  public static InputStream standardInput() {
    return OpaqueCalls.FORBIDDEN_INPUT;
  }

  /** Stands for {@code next} of a {@code Random} that was given no seed. */
  public static int randomBits(int bits) {
    long word = Sync.random();
    return bits == Integer.SIZE ? (int) word : (int) (word >>> (Long.SIZE - bits));
  }

  /** Stands for its {@code nextInt(bound)}. */
  public static int randomBelow(int bound) {
    return (int) Sync.randomBelow(bound);
  }

  private static @Nullable CounterDrift drift() {
    return CounterDrift.isAnyWatching() && Carrier.machine().threads.current.pausing == 0
        ? Carrier.machine().drift
        : null;
  }

  private static boolean isOwn(Machine machine, Object base) {
    return base instanceof Tagged tagged
        && (tagged.tag & ~Tags.SERIAL) == machine.threads.current.origin
        && machine.status.tracking() != Tracking.LITERAL;
  }

  private static void write(
      @Nullable Object base, long bits, @Nullable Object value, int field, int site) {
    Machine machine = Carrier.machine();
    if (base == null
        || (isOwn(machine, base)
            && !machine.ordering.isOn
            && !machine.threads.current.localWrites.concerns(((Tagged) base).tag & Tags.SERIAL))) {
      return;
    }
    Variables.Variable variable = machine.variables.field(field);
    machine.threads.current.site = site;
    long tag = machine.variables.tagOf(variable, base);
    machine.memory.beforeWrite(tag, base, variable.offset(), variable.width(), bits, value);
  }

  private static void writeElement(
      @Nullable Object array, int index, long bits, @Nullable Object value, int site) {
    if (array != null && index >= 0 && index < Array.getLength(array)) {
      Machine machine = Carrier.machine();
      machine.threads.current.site = site;
      Width width = Width.ofElements(array);
      machine.memory.beforeWrite(
          machine.heap.tagOf(array), array, width.elementOffset(index), width, bits, value);
    }
  }
}
