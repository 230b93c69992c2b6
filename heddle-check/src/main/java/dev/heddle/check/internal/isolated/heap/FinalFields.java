package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.kernel.Locations;
import dev.heddle.check.internal.memory.ExecutionGraph;
import dev.heddle.check.internal.memory.View;
import dev.heddle.check.internal.model.Width;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The promise of JLS 17.5. A thread that gets hold of an object, even by a race, sees its final
 * fields and what they lead to at least as they were when its constructor returned.
 */
final class FinalFields {
  private final Heap heap;

  /** By an object's identity, what happened before its constructor returned. */
  private final Locations frozen = new Locations();

  private final List<View> freezes = new ArrayList<>();

  /** By thread and then by object, what the thread is promised beyond what it knows. */
  private final Map<Integer, IdentityHashMap<Object, View>> grants = new HashMap<>();

  FinalFields(Heap heap) {
    this.heap = heap;
  }

  void clear() {
    frozen.clear();
    freezes.clear();
    grants.clear();
  }

  void freeze(long tag, View past) {
    int number = frozen.numberOf(tag, 0);
    if (number == freezes.size()) {
      freezes.add(past);
    }
    freezes.set(number, past);
  }

  View granted(int thread, Object object) {
    IdentityHashMap<Object, View> own = grants.isEmpty() ? null : grants.get(thread);
    return own == null ? View.EMPTY : own.getOrDefault(object, View.EMPTY);
  }

  /** Notes that a thread has reached {@code object} by a way that promises it {@code granted}. */
  void reach(
      ExecutionGraph graph, int thread, @Nullable Object object, View granted, boolean isHidden) {
    Shape shape = object == null ? null : Shape.of(object);
    if (object == null || shape == null || shape.kind() == Shape.Kind.LEAF) {
      return;
    }
    View promised = granted.join(freezeOf(object));
    if (graph.knows(thread, promised)) {
      return;
    }
    IdentityHashMap<Object, View> own =
        grants.computeIfAbsent(thread, key -> new IdentityHashMap<>());
    View earlier = own.get(object);
    if (earlier != null && earlier.covers(granted)) {
      return;
    }
    own.put(object, earlier == null ? granted : earlier.join(granted));
    // The reads of unchanged JDK code are no steps, so they cannot pass the promise on.
    boolean hides = shape.kind() != Shape.Kind.OBSERVED;
    for (Shape.Slot slot : shape.slots()) {
      if (slot.width() == Width.REFERENCE && (hides || slot.isFinal())) {
        reach(graph, thread, slot.width().peekReference(object, slot.offset()), promised, hides);
      }
    }
    if (isHidden && object instanceof Object[] elements) {
      for (Object element : elements) {
        reach(graph, thread, element, promised, false);
      }
    }
  }

  private View freezeOf(Object object) {
    long tag = heap.knownTag(object);
    return frozen.has(tag, 0) ? freezes.get(frozen.numberOf(tag, 0)) : View.EMPTY;
  }
}
