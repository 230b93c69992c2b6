package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.Monitors;
import dev.heddle.check.internal.kernel.ThreadLocals;
import dev.heddle.check.internal.kernel.ThreadTable;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes the state that an execution left, without regard to which object is which. */
public final class HeapSnapshot {
  private static final int MAX_OBJECTS = 100_000;

  private final List<@Nullable Object> description = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final Deque<Object> unvisited = new ArrayDeque<>();

  private record Reference(int number) {}

  private HeapSnapshot() {}

  /** Returns a value to compare by {@code equals}, or null if some of the state is out of sight. */
  public static @Nullable Object of(
      ThreadTable threads, Monitors monitors, Memory memory, Object root) {
    if (threads.hasStartedThreads() || monitors.isAnyHeld()) {
      return null;
    }
    HeapSnapshot snapshot = new HeapSnapshot();
    snapshot.add(root);
    for (UndoLog.Entry entry : memory.undoLog.entries()) {
      snapshot.add(entry.base());
      snapshot.add(entry.offset());
      snapshot.add(entry.width().peekBoxed(entry.base(), entry.offset()));
    }
    for (int index = 0; index < threads.count(); index++) {
      ControlledThread thread = threads.get(index);
      snapshot.add(thread.signals.value);
      snapshot.add(thread.timeWaited);
      for (ThreadLocals.Entry local : thread.locals.entries()) {
        snapshot.add(local.variable());
        snapshot.add(local.value());
      }
    }
    return snapshot.visitAll() ? snapshot.description : null;
  }

  private void add(@Nullable Object value) {
    if (value == null || Shape.of(value).kind() == Shape.Kind.LEAF) {
      description.add(value instanceof ControlledThread thread ? (Object) thread.index : value);
      return;
    }
    Integer number = numbers.get(value);
    if (number == null) {
      number = numbers.size();
      numbers.put(value, number);
      unvisited.add(value);
    }
    description.add(new Reference(number));
  }

  private boolean visitAll() {
    for (Object object = unvisited.poll(); object != null; object = unvisited.poll()) {
      Shape shape = Shape.of(object);
      if (shape.kind() == Shape.Kind.OPAQUE || numbers.size() > MAX_OBJECTS) {
        return false;
      }
      description.add(object.getClass());
      if (object instanceof Enum<?> constant) {
        description.add(constant.name());
      } else if (object.getClass().isArray()) {
        description.add(Array.getLength(object));
        for (int index = 0; index < Array.getLength(object); index++) {
          add(Array.get(object, index));
        }
      }
      for (Shape.Slot slot : shape.slots()) {
        add(slot.width().peekBoxed(object, slot.offset()));
      }
    }
    return true;
  }
}
