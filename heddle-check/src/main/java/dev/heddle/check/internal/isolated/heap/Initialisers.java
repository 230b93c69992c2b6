package dev.heddle.check.internal.isolated.heap;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.Kernel;
import dev.heddle.check.internal.kernel.LocalWrites;
import dev.heddle.check.internal.kernel.Locks;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.kernel.Waits;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Transition;
import dev.heddle.check.internal.model.Width;
import dev.heddle.check.internal.unsafe.RawMemory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs static initialisers so that statics start fresh in each execution. */
public final class Initialisers {
  // Loading the classes again for each execution would take thousands of times longer than the
  // execution itself. So the rewriter turns each initialiser into an ordinary method, and this
  // class decides when to call it.
  //
  // Each is first tried on its own. "static final int[] TABLE = {1, 2}" touches nothing shared, so
  // no thread can tell when it ran. Such an initialiser is pure: its result is kept, and later
  // writes to it are undone after each execution. "static final int ID = Other.counter++" is not
  // pure. Its trial is abandoned, the execution starts again, and from then on it runs in every
  // execution, as steps, under the locking of JLS 12.4.2.

  // The bits of an initialiser's cell, above the index of the thread that runs it.
  private static final long DONE = Locks.OWNER + 1;
  private static final long FAILED = 2 * DONE;

  private static final Transition CLAIM = Transition.of("begin to initialise").whenClear(-1);
  private static final Transition FINISH = Transition.of("finish initialising");
  private static final Transition AWAIT =
      Transition.of("").whenSet(DONE).otherwise("", "for the static initialiser of");

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Kernel kernel;
  private final Heap heap;
  private final Memory memory;
  private final Code code;
  private final Faults faults;

  private final BitSet doneAlone = new BitSet();
  private final Map<Integer, Cell> cells = new HashMap<>();

  private final Map<Class<?>, Optional<MethodHandle>> bodies = new HashMap<>();
  private final Map<Class<?>, List<Integer>> interfaces = new HashMap<>();
  private final Map<Integer, Class<?>> types = new HashMap<>();
  private boolean[] kept = new boolean[64];

  public Initialisers(
      ExecutionStatus status,
      ThreadTable threads,
      Kernel kernel,
      Heap heap,
      Memory memory,
      Code code,
      Faults faults) {
    this.status = status;
    this.threads = threads;
    this.kernel = kernel;
    this.heap = heap;
    this.memory = memory;
    this.code = code;
    this.faults = faults;
  }

  public void reset() {

    if (!cells.isEmpty()) {
      cells.clear();
      doneAlone.clear();
    }
  }

  /** Returns a hash of how far the initialisers that run as steps have got. */
  long state() {
    long sum = doneAlone.hashCode();
    for (Map.Entry<Integer, Cell> cell : cells.entrySet()) {
      sum += Tags.mix((long) cell.getKey() << Integer.SIZE | cell.getValue().value);
    }
    return sum;
  }

  public void ensure(Class<?> type) {
    int number = code.initialiserOf(type);
    if (number >= 0) {
      ensure(number);
    }
  }

  public void ensure(int number) {
    if (number >= kept.length || !kept[number]) {
      if (status.trials.isImpure(typeOf(number))) {
        runAsSteps(number);
      } else {
        tryAlone(number);
      }
    }
  }

  private Class<?> typeOf(int number) {
    return types.computeIfAbsent(number, code::initialisedClass);
  }

  private void tryAlone(int number) {
    Class<?> type = typeOf(number);
    boolean trusted = Origins.isCopy(type.getName());
    if (status.trials.isRunning(type)) {
      // A cycle of initialisers is never pure, because two threads can deadlock in it.
      if (!status.trials.isInnermost(type) && !trusted) {
        status.requireOrdinaryCode();
      }
      return;
    }
    ControlledThread self = threads.current;
    long origin = self.origin;
    long births = self.births;
    LocalWrites localWrites = self.localWrites;
    int observed = self.observations.size;
    int statement = self.observations.statement;
    int site = self.site;
    self.origin = Tags.origin(type);
    self.births = 0;
    self.localWrites = new LocalWrites();
    status.trials.begin(type);
    if (runBody(type) != null || (!persistStatics(type) && !trusted)) {
      status.requireOrdinaryCode();
    }
    status.trials.succeed();
    self.origin = origin;
    self.births = births;
    self.localWrites = localWrites;
    self.observations.size = observed;
    self.observations.statement = statement;
    self.site = site;
    memory.undoLog.commit(type);
    if (number >= kept.length) {
      kept = Arrays.copyOf(kept, number * 2);
    }
    kept[number] = true;
  }

  private boolean persistStatics(Class<?> type) {
    boolean restorable = true;
    List<Object> tables = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
        Object value = Width.REFERENCE.peekReference(type, RawMemory.RAW.staticFieldOffset(field));
        if (field.isSynthetic() && value != null && value.getClass().isArray()) {
          tables.add(value);
        } else {
          restorable &= heap.persist(value, 0);
        }
      }
    }
    // Last, so that the enum constants in a table have been marked as ordinary objects.
    tables.forEach(table -> heap.persist(table, Tags.FROZEN));
    return restorable;
  }

  private void runAsSteps(int number) {
    status.requireOrdinaryCode();
    ControlledThread self = threads.current;
    if (doneAlone.get(number) || self.seenInitialised().get(number)) {
      return;
    }
    Class<?> type = typeOf(number);
    Cell cell = cells.computeIfAbsent(number, key -> new Cell(status.newKernelTag(), type, 0));
    if (Locks.ownerOf(cell) == self.index && (cell.value & DONE) == 0) {
      return;
    }
    if (kernel.cells.succeeds(cell, CLAIM, self.index + 1)) {
      Throwable thrown = runBody(type);
      kernel.cells.attempt(cell, FINISH, thrown == null ? DONE : DONE | FAILED);
      if (thrown != null) {
        throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
      }
    } else {
      kernel.waits.await(cell, AWAIT, 0, Waits.FOR_EVER);
    }
    if ((cell.value & FAILED) != 0) {
      throw new NoClassDefFoundError(Faults.FAILED_BEFORE + type.getName());
    }
    (threads.concurrent ? self.seenInitialised() : doneAlone).set(number);
  }

  /** Runs the supertypes' initialisers and then this one. Returns what they threw. */
  private @Nullable Throwable runBody(Class<?> type) {
    Throwable thrown;
    try {
      ensure(type.getSuperclass());
      interfaces.computeIfAbsent(type, code::interfacesInitialisedWith).forEach(this::ensure);
      Optional<MethodHandle> body = bodies.computeIfAbsent(type, Initialisers::bodyOf);
      if (body.isPresent()) {
        invoke(body.get());
      }
      return null;
    } catch (InvocationTargetException e) {
      thrown = requireNonNull(e.getCause());
    } catch (LinkageError | AssertionError e) {
      thrown = e;
    }
    // The caller may be ready for an optional class to be absent. If not, the sandbox has noted it.
    if (!(thrown instanceof NoClassDefFoundError) || Faults.limitShownBy(thrown) != null) {
      faults.screen(thrown);
    }
    return thrown;
  }

  private static void invoke(MethodHandle body) throws InvocationTargetException {
    try {
      body.invokeExact();
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
  }

  private static Optional<MethodHandle> bodyOf(Class<?> type) {
    try {
      // Reflection would load every class that any of its methods names, optional ones too.
      MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
      MethodHandle body =
          lookup.findStatic(type, Origins.INITIALISER, MethodType.methodType(void.class));
      return Optional.of(body)
          .filter(found -> lookup.revealDirect(found).getDeclaringClass() == type);
    } catch (NoSuchMethodException | IllegalAccessException e) {
      return Optional.empty(); // It only waits for its supertypes.
    }
  }
}
