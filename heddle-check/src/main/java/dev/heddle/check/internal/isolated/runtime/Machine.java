package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.isolated.fibers.FiberFactory;
import dev.heddle.check.internal.isolated.heap.Code;
import dev.heddle.check.internal.isolated.heap.DataFlow;
import dev.heddle.check.internal.isolated.heap.Faults;
import dev.heddle.check.internal.isolated.heap.Heap;
import dev.heddle.check.internal.isolated.heap.HeapSnapshot;
import dev.heddle.check.internal.isolated.heap.Initialisers;
import dev.heddle.check.internal.isolated.heap.Memory;
import dev.heddle.check.internal.isolated.heap.Ordering;
import dev.heddle.check.internal.isolated.heap.StateReader;
import dev.heddle.check.internal.isolated.heap.Variables;
import dev.heddle.check.internal.kernel.Choices;
import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.Fibers;
import dev.heddle.check.internal.kernel.Kernel;
import dev.heddle.check.internal.kernel.Recorder;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Conditions;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Host;
import dev.heddle.check.internal.model.Observer;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Workload;
import dev.heddle.check.internal.unsafe.RawMemory;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The isolated host. It runs executions of one set of rewritten classes, each from a fresh state,
 * and belongs to the {@link Carrier} that created it. Its parts are wired together here, and each
 * knows only those that it is given.
 */
public final class Machine implements Host, AutoCloseable {
  public final ExecutionStatus status;
  public final ThreadTable threads;
  public final Recorder recorder;
  public final Choices choices;
  public final Scheduler scheduler;
  public final Kernel kernel;
  public final Heap heap;
  public final Ordering ordering;
  public final Memory memory;
  public final StateReader states;

  final Code code;
  final Faults faults;
  final StandardStreams streams = new StandardStreams();
  final Initialisers initialisers;
  final Variables variables;
  final DataFlow dataFlow;

  /** What the weak references of this execution refer to. */
  final List<Object> referents = new ArrayList<>();

  @Nullable CounterDrift drift;

  private final Fibers fibers;

  private final LastExecution execution;
  private boolean retrying;

  /** Creates a machine that gives up, within a few thousand steps, once it is {@code cancelled}. */
  public Machine(Code code, BooleanSupplier cancelled) {
    this.code = code;
    fibers = FiberFactory.create(this::newCarrier);
    status = new ExecutionStatus(fibers, code::takes, cancelled);
    faults = new Faults(status);
    threads = new ThreadTable(status);
    recorder = new Recorder(status, threads);
    choices = new Choices(status, threads, recorder);
    heap = new Heap(status, threads);
    ordering = new Ordering(status, threads, recorder, choices, heap, code);
    scheduler = new Scheduler(status, threads, recorder, choices, ordering, fibers);
    memory = new Memory(status, threads, recorder, choices, scheduler, heap, ordering);
    dataFlow = new DataFlow(threads, ordering, memory, code);
    kernel = new Kernel(status, threads, recorder, choices, scheduler, memory, ordering, faults);
    initialisers = new Initialisers(status, threads, kernel, heap, memory, code, faults);
    variables = new Variables(status, heap, memory, initialisers, kernel.waits, code);
    states = new StateReader(threads, scheduler, kernel, heap, memory, ordering, initialisers);
    execution = new LastExecution(status, threads, recorder, ordering);
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.heddle.history.BadInputException if a class is missing
   * @throws Shortcut.Unfit if the classes must be rewritten without a shortcut
   */
  @Override
  public Execution run(
      Workload workload, Strategy strategy, Conditions conditions, List<Observer> observers) {
    ((Carrier) Thread.currentThread()).attach(this);
    memory.late.forgetGuesses();
    do {
      retrying = status.ending() == Ending.RETRY;
      reset(workload, conditions, observers);
      if (status.isCancelled()) {
        status.conclude(Ending.CANCELLED, null);
        break;
      }
      kernel.run(strategy);
      String missing = code.takeMissingClass();
      if (missing != null) {
        // Even if the subject caught the error: it would not do so where it really runs.
        throw Faults.describeLinkage(new NoClassDefFoundError(missing));
      }
      status.throwIfRejected();
    } while (status.ending() == Ending.RETRY);
    return execution;
  }

  /** Returns what the last {@link #run} returned. */
  public Execution execution() {
    return execution;
  }

  /** Tells whether this execution began again, because a static initialiser has become steps. */
  public boolean isRetrying() {
    return retrying;
  }

  /** Returns a cell of the workload's own, which all threads can reach. */
  public Cell newCell(Object owner) {
    Cell cell = Cell.forBookkeeping(owner);
    cell.tag = status.newKernelTag();
    return cell;
  }

  /** Returns a value that two executions share only if they left the same state, or null. */
  public @Nullable Object snapshot(Object root) {
    return HeapSnapshot.of(threads, kernel.monitors, memory, root);
  }

  /** Returns only if {@code thrown} is the subject's own doing, and else ends the execution. */
  public void screen(Throwable thrown) {
    faults.screen(thrown);
  }

  @Override
  public void close() {
    fibers.close();
  }

  /** Lets every thread reach {@code object}. */
  public void share(@Nullable Object object) {
    heap.publish(object);
  }

  /** Returns an object of a rewritten class, or an array, with no constructor run. */
  public Object allocate(Class<?> type, int length) throws InstantiationException {
    initialisers.ensure(type);
    Object object =
        type.isArray()
            ? Array.newInstance(type.getComponentType(), length)
            : RawMemory.RAW.allocateInstance(type);
    heap.born(object);
    return object;
  }

  /** Tells whether other threads may be able to reach {@code object}. */
  public boolean isShared(Object object) {
    return Tags.isShared(heap.knownTag(object));
  }

  private Thread newCarrier(Runnable body) {
    Carrier carrier = new Carrier(body, Thread.currentThread().getName() + "-fiber");
    carrier.attach(this);
    return carrier;
  }

  private void reset(Workload workload, Conditions conditions, List<Observer> observers) {
    status.reset(workload, conditions, observers);
    execution.reset();
    referents.clear();
    streams.reset();
    ordering.reset(conditions.memory());
    memory.reset();
    dataFlow.reset();
    heap.reset();
    variables.reset();
    initialisers.reset();
  }
}
