package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.kernel.Choices;
import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.Locations;
import dev.heddle.check.internal.kernel.Recorder;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.kernel.SharedMemory;
import dev.heddle.check.internal.kernel.ThreadBody;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Tracking;
import dev.heddle.check.internal.model.Width;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Turns each access to shared memory into a step, and carries it out. */
public final class Memory implements SharedMemory {
  public final LateAccesses late;

  final UndoLog undoLog = new UndoLog();
  final Locations locations = new Locations();
  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Recorder recorder;
  private final Ordering ordering;
  private final Scheduler scheduler;
  private final Heap heap;
  private final Step local = new Step();

  public Memory(
      ExecutionStatus status,
      ThreadTable threads,
      Recorder recorder,
      Choices choices,
      Scheduler scheduler,
      Heap heap,
      Ordering ordering) {
    this.status = status;
    this.threads = threads;
    this.recorder = recorder;
    this.scheduler = scheduler;
    this.heap = heap;
    this.ordering = ordering;
    late = new LateAccesses(status, threads, choices, heap, ordering, this);
  }

  public void reset() {
    undoLog.undo();
    locations.clear();
    late.reset();
  }

  /** Reads a field as the current thread would, boxed. */
  public @Nullable Object load(Object base, Shape.Slot slot) {
    if (!slot.isFinal()) {
      threads.current.site = siteOf(slot.field());
      beforeRead(heap.tagOf(base), base, slot.offset(), slot.width());
    }
    return slot.width().peekBoxed(base, slot.offset());
  }

  /** Reads an array element as the current thread would, boxed. */
  public @Nullable Object load(Object array, int index) {
    threads.current.site = AccessSite.UNKNOWN_PLAIN;
    Width width = Width.ofElements(array);
    beforeRead(heap.tagOf(array), array, width.elementOffset(index), width);
    return width.peekBoxed(array, width.elementOffset(index));
  }

  /** Returns the number of an access to a field that no instruction makes. */
  public static int siteOf(Field field) {
    return Modifier.isVolatile(field.getModifiers())
        ? AccessSite.UNKNOWN_VOLATILE
        : AccessSite.UNKNOWN_PLAIN;
  }

  /** Returns when it is the current thread's turn to read. */
  public void beforeRead(long tag, Object base, long offset, Width width) {
    if (!isPrivate(tag, base) && !postpones(tag, Action.READ, base, offset, width, 0, null)) {
      scheduler.take(sharedStep(tag, Action.READ, base, offset, width));
    }
    if (status.tracksStates()) {
      observe(tag, base, offset, width);
    }
  }

  /** Returns when it is the current thread's turn to write. The caller does the writing. */
  public void beforeWrite(
      long tag, Object base, long offset, Width width, long bits, @Nullable Object reference) {
    if (postpones(tag, Action.WRITE, base, offset, width, width.narrow(bits), reference)) {
      return;
    }
    Step step = open(tag, Action.WRITE, base, offset, width);
    step.operand = width.narrow(bits);
    step.referenceOperand = reference;
    take(tag, step);
  }

  @Override
  public Step open(long tag, Action action, Object base, long offset, Width width) {
    if (isPrivate(tag, base)) {
      if (late.isOn() && action != Action.READ && !(base instanceof Cell)) {
        late.completeBeforePrivateWrite();
      }
      local.prepare(Step.NONE, action, base, offset, width);
      local.site = threads.current.site;
      return local;
    }
    return sharedStep(tag, action, base, offset, width);
  }

  @Override
  public boolean perform(long tag, Step step) {
    if (!take(tag, step)) {
      return false;
    }
    if (status.tracksStates()) {
      observeResult(tag, step);
    }
    if (step.writes || step.commutes()) {
      step.width.poke(step.base, step.offset, step.after, step.referenceAfter);
    }
    return true;
  }

  /** Copies one element or field, as a read and then a write. */
  public void copy(Object from, long fromOffset, Object to, long toOffset, Width width) {
    beforeRead(heap.tagOf(from), from, fromOffset, width);
    long bits = width.peek(from, fromOffset);
    Object reference = width.peekReference(from, fromOffset);
    if (to instanceof Object[] && reference != null) {
      if (!to.getClass().getComponentType().isInstance(reference)) {
        throw new ArrayStoreException(reference.getClass().getName());
      }
    }
    beforeWrite(heap.tagOf(to), to, toOffset, width, bits, reference);
    width.poke(to, toOffset, bits, reference);
  }

  @Override
  public boolean isPrivate(long tag, Object base) {
    return (!status.isLiteral() && heap.isLocal(tag, base))
        || (tag & Tags.FROZEN) != 0
        || status.trials.isRunning(base);
  }

  @Override
  public Step sharedStep(long tag, Action action, Object base, long offset, Width width) {
    status.requireOrdinaryCode();
    if (late.isOn()) {
      late.completeBefore(action, base, offset, width);
    }
    Step step = scheduler.newStep(action, base, offset, width);
    step.tag = tag;
    if ((ordering.isOn || ordering.assumesSequential || status.tracking() == Tracking.LITERAL)
        && !(base instanceof Cell)) {
      step.mode = ordering.modes.of(step, true);
      step.storeConflicts |= ordering.assumesSequential && step.mode != Mode.VOLATILE;
    }
    if (threads.concurrent && (tag & Tags.KEPT) != 0) {
      status.noteUnobserved("shares an array with JDK code whose inside the checker cannot see");
    }
    if (threads.concurrent && recorder.keepsTrace()) {
      // A monitor's cell has its object's tag. Bytes count in eights, as wide accesses overlap.
      long key = base instanceof Cell ? -1 : base instanceof byte[] ? offset & ~7L : offset;
      step.location = locations.numberOf(tag, key);
    }
    return step;
  }

  @Override
  public long tagOf(Object object) {
    return heap.tagOf(object);
  }

  @Override
  public void publish(@Nullable Object root) {
    heap.publish(root);
  }

  /** Tells whether an access is left to {@link LateAccesses}, and so is no step yet. */
  boolean postpones(
      long tag,
      Action action,
      Object base,
      long offset,
      Width width,
      long bits,
      @Nullable Object reference) {
    return late.isOn()
        && !isPrivate(tag, base)
        && late.postpones(tag, action, base, offset, width, bits, reference);
  }

  private void observe(long tag, Object base, long offset, Width width) {
    threads.current.observations.add(
        heap.variableOf(tag, base, offset),
        width.peek(base, offset),
        width.peekReference(base, offset));
  }

  // Notes no more than the code can have learnt from the step, so that more states are equal.
  private void observeResult(long tag, Step step) {
    if (step.action == Action.COMPARE_AND_SET && step.returnsSuccess) {
      threads.observe(step.matched() ? 1 : 0);
    } else if (step.action != Action.WRITE && !step.commutes() && !step.blocking) {
      observe(tag, step.base, step.offset, step.width);
    }
  }

  private boolean take(long tag, Step step) {
    boolean shared = step != local;
    if (!shared) {
      step.resolve();
      if (ordering.isOn) {
        ordering.wrotePrivately(step, tag);
      }
    } else if (!scheduler.take(step)) {
      return false;
    }
    if (status.tracksStates() && shared && step.changes && step.base instanceof ThreadBody) {
      heap.changedThreadObject = true;
    }
    if (step.writes || step.action == Action.ACCUMULATE) {
      if ((tag & Tags.PERSISTENT) != 0) {
        undoLog.save(tag, step.base, step.offset, step.width);
      }
      if (!shared) {
        threads.current.localWrites.wrote(Tags.isShared(tag) ? -1 : tag & Tags.SERIAL);
      } else if (step.width == Width.REFERENCE
          && (status.tracking() != Tracking.LITERAL || step.isShared())) {
        heap.publish(step.referenceAfter);
      }
    }
    return true;
  }
}
