package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.isolated.heap.Shape;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Tags;
import dev.heddle.check.internal.model.Width;
import java.lang.reflect.Array;

/** Copies of whole arrays and objects, which are not atomic: each element is a step of its own. */
final class Bulk {
  private Bulk() {}

  static void arraycopy(
      Machine machine, Object from, int fromIndex, Object to, int toIndex, int length) {
    // With a length of zero the JVM checks the types and the start indices, and copies nothing.
    System.arraycopy(from, fromIndex, to, toIndex, Math.min(length, 0));
    if (length > Array.getLength(from) - fromIndex || length > Array.getLength(to) - toIndex) {
      System.arraycopy(from, fromIndex, to, toIndex, length); // Throws.
    }
    long toTag = machine.heap.tagOf(to);
    if (machine.heap.isLocal(toTag, to)
        && machine.memory.isPrivate(machine.heap.tagOf(from), from)
        && !isOrdered(machine)) {
      machine.threads.current.localWrites.wrote(toTag & Tags.SERIAL);
      System.arraycopy(from, fromIndex, to, toIndex, length);
      return;
    }
    Width width = Width.ofElements(from);
    boolean backwards = from == to && fromIndex < toIndex;
    for (int done = 0; done < length; done++) {
      int i = backwards ? length - 1 - done : done;
      machine.memory.copy(
          from, width.elementOffset(fromIndex + i), to, width.elementOffset(toIndex + i), width);
    }
  }

  static Object redoClone(Machine machine, Object original, Object copy) {
    long tag = machine.heap.tagOf(original);
    if ((tag & Tags.FROZEN) != 0) {
      // The JDK calls an enum's values() only once. Counting that birth would shift later ones.
      return copy;
    }
    machine.heap.born(copy);
    if (machine.heap.isLocal(tag, original) && !isOrdered(machine)) {
      return copy;
    }
    // A thread that gets the copy by a race may find what it had before it was filled.
    if (original.getClass().isArray()) {
      Width width = Width.ofElements(copy);
      for (int index = 0; index < Array.getLength(copy); index++) {
        width.poke(copy, width.elementOffset(index), 0, null);
      }
      arraycopy(machine, original, 0, copy, 0, Array.getLength(original));
    }
    for (Shape.Slot slot : Shape.of(original).slots()) {
      if (!slot.isFinal()) {
        slot.width().poke(copy, slot.offset(), 0, null);
      }
      machine.memory.copy(original, slot.offset(), copy, slot.offset(), slot.width());
    }
    return copy;
  }

  /** Writes a new array's elements again, so that a thread that gets it by a race may miss them. */
  static void redoFill(Machine machine, Object array) {
    if (isOrdered(machine)
        && machine.heap.knownTag(array) == 0
        && !machine.status.takes(Shortcut.FIRST_STEPS)) {
      int length = Array.getLength(array);
      Object original = Array.newInstance(array.getClass().getComponentType(), length);
      System.arraycopy(array, 0, original, 0, length);
      machine.heap.born(original);
      redoClone(machine, original, array);
    }
  }

  /** Returns a private copy of {@code array}. */
  static Object copyOf(Machine machine, Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    machine.heap.born(copy);
    arraycopy(machine, array, 0, copy, 0, length);
    return copy;
  }

  /** Tells whether writes to a thread's own objects must be seen one by one. */
  private static boolean isOrdered(Machine machine) {
    return machine.threads.concurrent
        && machine.ordering.rules().judgesOrder()
        && !machine.ordering.assumesSequential;
  }
}
