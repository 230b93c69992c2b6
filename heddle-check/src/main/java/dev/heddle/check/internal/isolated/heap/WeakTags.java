package dev.heddle.check.internal.isolated.heap;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tags of objects that may be collected during an execution, as a long one needs. */
final class WeakTags {
  private final Map<Entry, Entry> entries = new HashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  /** Equal by the identity of its object, which {@code WeakHashMap} would ask for its own hash. */
  private static final class Entry extends WeakReference<Object> {
    final int hash;
    long tag;

    Entry(Object object, @Nullable ReferenceQueue<Object> queue) {
      super(object, queue);
      hash = System.identityHashCode(object);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Entry entry && get() != null && get() == entry.get());
    }
  }

  /** Returns the object's tag, or zero. */
  long get(Object object) {
    Entry entry = entries.get(new Entry(object, null));
    return entry == null ? 0 : entry.tag;
  }

  void put(Object object, long tag) {
    for (Object gone = collected.poll(); gone != null; gone = collected.poll()) {
      entries.remove((Entry) gone);
    }
    entries.computeIfAbsent(new Entry(object, collected), added -> added).tag = tag;
  }
}
