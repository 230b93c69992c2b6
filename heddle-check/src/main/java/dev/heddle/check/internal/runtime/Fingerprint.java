package dev.heddle.check.internal.runtime;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes the state that an execution left, without regard to which object is which. */
final class Fingerprint {
  private static final int MAX_OBJECTS = 100_000;

  private final List<@Nullable Object> description = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final Deque<Object> unvisited = new ArrayDeque<>();

  private record Reference(int number) {}

  private Fingerprint() {}

  /** Returns a value to compare by {@code equals}, or null if some of the state is out of sight. */
  static @Nullable Object of(Machine machine, Object root) {
    if (machine.scheduler.hasStartedThreads() || machine.locks.anyMonitorHeld()) {
      return null;
    }
    Fingerprint fingerprint = new Fingerprint();
    fingerprint.add(root);
    for (UndoLog.Entry entry : machine.memory.undoLog.entries()) {
      fingerprint.add(entry.base());
      fingerprint.add(entry.offset());
      fingerprint.add(entry.width().peekBoxed(entry.base(), entry.offset()));
    }
    for (int index = 0; index < machine.scheduler.threadCount(); index++) {
      ControlledThread thread = machine.scheduler.thread(index);
      fingerprint.add(thread.signals.value);
      fingerprint.add(thread.timeWaited);
      for (ThreadLocals.Entry local : thread.locals.entries()) {
        fingerprint.add(local.variable());
        fingerprint.add(local.value());
      }
    }
    return fingerprint.visitAll() ? fingerprint.description : null;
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
