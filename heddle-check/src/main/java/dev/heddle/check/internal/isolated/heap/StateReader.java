package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.Kernel;
import dev.heddle.check.internal.kernel.Locations;
import dev.heddle.check.internal.kernel.Observations;
import dev.heddle.check.internal.kernel.Scheduler;
import dev.heddle.check.internal.kernel.ThreadLocals;
import dev.heddle.check.internal.kernel.ThreadTable;
import dev.heddle.check.internal.memory.Location;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Obstacle;
import dev.heddle.check.internal.model.StateDescription;
import dev.heddle.check.internal.model.StateSink;
import dev.heddle.check.internal.model.Tagged;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Width;
import dev.heddle.check.internal.model.Workload;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes the state of an execution whose states are tracked, without regard to which object is
 * which: the heap, the statics, the monitors and each thread's {@link Observations}.
 */
public final class StateReader implements StateDescription {
  // Threads that call for ever can make a chain of nodes ever longer, as behind a stalled thread in
  // a linked queue. So a chain is described only up to a horizon, counted in objects of one class.
  private static final int HORIZON_OF_LIVE_NODES = 6;
  private static final int HORIZON_OF_DEAD_NODES = 2;
  private static final int NO_HORIZON = Integer.MAX_VALUE;
  private static final int MOST_OBJECTS = 100_000;
  private static final int NO_PARENT = -1;

  private static final long NULL = -1L << 40;
  private static final long FAR = NULL + 1;
  private static final long BOX = NULL + 2;

  private static final long END = NULL + 3;

  /** The name of the first object. A thread's null is zero. */
  private static final long NUMBERED = NULL + 4;

  private static final Comparator<UndoLog.Entry> BY_PLACE =
      Comparator.comparingLong((UndoLog.Entry entry) -> entry.tag() & Tags.IDENTITY)
          .thenComparingLong(UndoLog.Entry::offset);

  private final ThreadTable threads;
  private final Scheduler scheduler;
  private final Kernel kernel;
  private final Heap heap;
  private final Memory memory;
  private final Ordering ordering;
  private final Initialisers initialisers;
  private final Locations numbers = new Locations();
  private final IdentityHashMap<Object, Long> untagged = new IdentityHashMap<>();
  private final List<Object> far = new ArrayList<>();
  private final List<UndoLog.Entry> changedStatics = new ArrayList<>();
  private Object[] objects = new Object[64];
  private long[] tags = new long[64];

  /** For each object, the nearest one on the path to it that counts towards the horizon. */
  private int[] links = new int[64];

  private int found;
  private int described;
  private int horizon;
  private int link;
  private int weight;
  private boolean watches;

  @SuppressWarnings("NullAway.Init") // Set by read().
  private StateSink sink;

  public StateReader(
      ThreadTable threads,
      Scheduler scheduler,
      Kernel kernel,
      Heap heap,
      Memory memory,
      Ordering ordering,
      Initialisers initialisers) {
    this.threads = threads;
    this.scheduler = scheduler;
    this.kernel = kernel;
    this.heap = heap;
    this.memory = memory;
    this.ordering = ordering;
    this.initialisers = initialisers;
  }

  /** An object of the checker's own that holds some of the subject's, in an order. */
  public interface Contents {
    Collection<?> items();
  }

  /** Describes the present state, and returns the size of what the workload's roots lead to. */
  public int read(Workload workload, StateSink newSink) {
    sink = newSink;
    watches = !ordering.rules().watched().isEmpty();
    numbers.clear();
    far.clear();
    if (!untagged.isEmpty()) {
      untagged.clear();
    }
    found = 0;
    described = 0;
    weight = 0;
    link = NO_PARENT;
    horizon = workload.isEndless() ? HORIZON_OF_LIVE_NODES : NO_HORIZON;
    workload.describe(this);
    readStatics();
    describeFound();
    int size = weight;

    horizon = workload.isEndless() ? HORIZON_OF_DEAD_NODES : NO_HORIZON;

    for (int index = 0; index < threads.count(); index++) {
      readThread(threads.get(index));
    }
    word(scheduler.stage());
    word(kernel.threads.stateOfCounts());
    word(initialisers.state());
    kernel.clocks.leaping.describe(sink);
    describeFound();
    readMonitors();
    describeFound();

    horizon = NO_HORIZON;
    if (!far.isEmpty()) {
      int near = found;
      sink.beyondHorizon(0);
      far.forEach(this::object);
      describeFound();
      sink.beyondHorizon(found - near);
    }
    return size;
  }

  @Override
  public void word(long word) {
    sink.word(word);
  }

  @Override
  public void object(@Nullable Object object) {
    reference(Observations.NO_VARIABLE, object);
  }

  private void readStatics() {
    changedStatics.clear();
    List<UndoLog.Entry> entries = memory.undoLog.entries();
    for (int i = 0; i < entries.size(); i++) {
      UndoLog.Entry entry = entries.get(i);
      if (entry.hasChanged() || isWatched(entry)) {
        changedStatics.add(entry);
      }
    }
    changedStatics.sort(BY_PLACE);
    for (UndoLog.Entry entry : changedStatics) {
      word((entry.tag() & Tags.IDENTITY) + entry.offset() * 31);
      location(entry.tag(), entry.base(), entry.offset(), entry.width());
    }
  }

  private boolean isWatched(UndoLog.Entry entry) {
    return watches
        && ordering.watched(
                heap.variableOf(entry.tag(), entry.base(), entry.offset()),
                entry.tag(),
                entry.offset())
            != null;
  }

  private void readThread(ControlledThread thread) {
    word(thread.flags());
    word(thread.signals.value << 8 | thread.lifecycle.value);
    word(kernel.locks.placeInWaitSet(thread));
    object(thread.waitSet instanceof Cell monitor ? monitor.owner() : thread.waitSet);
    // A workload's own thread gets its object when it first asks, and until then is as if it had.
    object(thread.name != null || heap.changedThreadObject ? thread.body : null);
    for (ThreadLocals.Entry local : thread.locals.entries()) {
      object(local.variable());
      reference(heap.variableOf(local.variable()), local.value());
    }
    Observations seen = thread.observations;
    word(seen.size);
    for (int i = 0; i < seen.size; i++) {
      if (seen.references[i] != null) {
        reference(seen.variables[i], seen.references[i]);
      } else {
        sink.number(seen.variables[i], seen.numbers[i]);
      }
    }
  }

  // Summed, since the order in which monitors were first used is no part of the state.
  private void readMonitors() {
    long sum = 0;
    for (Cell monitor : kernel.monitors.all()) {
      if (monitor.value != 0) {
        sum += Tags.mix(nameOf(monitor.owner()) * 0x1_0000_0001L + Tags.mix(monitor.value));
      }
    }
    word(sum);
  }

  private void describeFound() {
    for (; described < found; described++) {
      Object object = objects[described];
      long tag = tags[described];
      Shape shape = Shape.of(object);
      link = counts(tag) ? described : links[described];
      word(shape.id * 2L + (Tags.isShared(tag) ? 1 : 0));
      weight++;
      // An object that was made with the subject has its own variables, so its identity counts.
      boolean hasOwnVariables = heap.isPartOfSubject(tag);
      long owner = hasOwnVariables ? tag & Tags.IDENTITY : shape.id;
      word(hasOwnVariables ? owner : 0);
      if (object.getClass().isArray()) {
        describeArray(tag, object);
      }
      for (int i = 0; i < shape.offsets.length; i++) {
        long offset = shape.offsets[i];
        Width width = shape.widths[i];
        int variable = Heap.variableOf(owner, offset);
        // Padding makes most fields zero. A counter's zero counts, as it has a place among its
        // family.
        if (width == Width.REFERENCE
            || width.peek(object, offset) != 0
            || sink.isCounter(variable)) {
          word(offset);
          value(variable, object, offset, width);
        }
        if (watches) {
          oldWrites(variable, tag, offset, width);
        }
      }
      word(END);
    }
    link = NO_PARENT;
    // Those found from here on start new chains.
    Arrays.fill(links, 0, found, NO_PARENT);
  }

  private void describeArray(long tag, Object array) {
    int length = Array.getLength(array);
    int variable = heap.variableOf(tag, array, 0);
    word(length);
    for (int index = 0; watches && index < length; index++) {
      Width elements = Width.ofElements(array);
      word(index);
      oldWrites(variable, tag, elements.elementOffset(index), elements);
    }
    if (array instanceof Object[] elements) {
      for (Object element : elements) {
        weight += element == null ? 0 : 1;
        reference(variable, element);
      }
      return;
    }
    Width width = Width.ofElements(array);
    weight += length;
    for (int index = 0; index < length; index++) {
      sink.number(variable, width.peek(array, width.elementOffset(index)));
    }
  }

  private void location(long tag, Object base, long offset, Width width) {
    int variable = heap.variableOf(tag, base, offset);
    value(variable, base, offset, width);
    if (watches) {
      oldWrites(variable, tag, offset, width);
    }
  }

  private void value(int variable, Object base, long offset, Width width) {
    if (width == Width.REFERENCE) {
      reference(variable, width.peekReference(base, offset));
    } else {
      sink.number(variable, width.peek(base, offset));
    }
  }

  private void oldWrites(int variable, long tag, long offset, Width width) {
    Location location = ordering.watched(variable, tag, offset);
    if (location != null) {
      ordering.staleness.describe(
          ordering.graph(),
          location,
          word -> word(word * 31 + offset),
          write -> {
            word(~offset);
            if (width == Width.REFERENCE) {
              reference(variable, write.reference);
            } else {
              sink.number(variable, write.bits);
            }
          });
    }
  }

  private void reference(int variable, @Nullable Object object) {
    if (object == null) {
      word(NULL);
    } else if (object instanceof Integer || object instanceof Long) {
      word(BOX);
      sink.number(variable, ((Number) object).longValue());
    } else if (object instanceof Contents contents) {
      word(contents.items().size());
      contents.items().forEach(this::object);
    } else {
      word(nameOf(object));
    }
  }

  /** Returns what stands for an object, and has its content described if that is still to do. */
  private long nameOf(Object object) {
    if (!(object instanceof Tagged) && Shape.of(object).kind() == Shape.Kind.LEAF) {
      return valueOf(object);
    }
    long tag = heap.knownTag(object);
    if ((tag & Tags.PERSISTENT) != 0) {
      return tag; // What has changed in it is in the undo log.
    }
    if (tag == 0) {
      tag = untagged.computeIfAbsent(object, key -> Tags.UNTAGGED + untagged.size());
    }
    if (counts(tag) && isBeyondHorizon(object) && !numbers.has(tag, 0)) {
      far.add(object);
      return FAR;
    }
    int number = numbers.numberOf(tag, 0);
    if (number == found) {
      add(object, tag);
    }
    return NUMBERED + number;
  }

  private boolean counts(long tag) {
    return horizon != NO_HORIZON && Tags.isShared(tag) && !heap.isPartOfSubject(tag);
  }

  private boolean isBeyondHorizon(Object object) {
    int alike = 0;
    for (int earlier = link; earlier != NO_PARENT; earlier = links[earlier]) {
      alike += objects[earlier].getClass() == object.getClass() ? 1 : 0;
    }
    return alike >= horizon;
  }

  private void add(Object object, long tag) {
    if (found == objects.length) {
      if (found > MOST_OBJECTS) {
        throw new Obstacle(Inconclusive.of(Cause.STATE_TOO_LARGE));
      }
      objects = Arrays.copyOf(objects, found * 2);
      tags = Arrays.copyOf(tags, found * 2);
      links = Arrays.copyOf(links, found * 2);
    }
    objects[found] = object;
    tags[found] = tag;
    links[found++] = link;
  }

  private static long valueOf(Object leaf) {
    long value;
    if (leaf instanceof ControlledThread thread) {
      value = (thread.index + 1L) << 16 | thread.signals.value << 8 | thread.lifecycle.value;
    } else if (leaf instanceof Class<?> type) {
      value = type.getName().hashCode();
    } else if (leaf instanceof Enum<?> constant) {
      value = constant.name().hashCode();
    } else if (leaf instanceof String text) {
      value = 0;
      for (int i = 0; i < text.length(); i++) {
        value = Tags.mix(value + text.charAt(i));
      }
    } else {
      // A handle lasts; any other object without a hash of its own has no content that matters.
      boolean isHandle = leaf instanceof VarHandle || leaf instanceof MethodHandle;
      int hash = leaf.hashCode();
      value =
          isHandle || leaf instanceof Comparable<?> || hash != System.identityHashCode(leaf)
              ? hash
              : 0;
    }
    return Tags.mix(value + ((long) Shape.of(leaf).id << 32));
  }
}
