package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.model.Tags;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** The tags of objects that have no field for one, such as arrays. */
final class SideTags {
  // Most executions have a handful, and a scan beats computing a new object's identity hash.
  private static final int SCANNED = 16;

  /** Beyond this many, tags no longer keep their objects from being collected. */
  private static final int KEPT_ALIVE = 4096;

  private final Object[] objects = new Object[SCANNED];
  private final long[] tags = new long[SCANNED];
  private final IdentityHashMap<Object, Long> persistent = new IdentityHashMap<>();
  private IdentityHashMap<Object, Long> overflow = new IdentityHashMap<>();
  private @Nullable WeakTags excess;
  private int count;

  /** Forgets all but the persistent objects. */
  void clear() {
    count = 0;
    excess = null;
    if (!overflow.isEmpty()) {
      overflow = new IdentityHashMap<>();
    }
  }

  /** Returns the object's tag, or zero. */
  long get(Object object) {
    for (int i = count - 1; i >= 0; i--) {
      if (objects[i] == object) {
        return tags[i];
      }
    }
    Long tag = overflow.isEmpty() ? null : overflow.get(object);
    if (tag != null) {
      return tag;
    }
    long lasting = persistent.getOrDefault(object, 0L);
    return lasting != 0 || excess == null ? lasting : excess.get(object);
  }

  /** Tags an object that has no tag yet. */
  void add(Object object, long tag) {
    if (count < SCANNED) {
      objects[count] = object;
      tags[count++] = tag;
    } else if (overflow.size() < KEPT_ALIVE || overflow.containsKey(object)) {
      overflow.put(object, tag);
    } else {
      excess = excess == null ? new WeakTags() : excess;
      excess.put(object, tag);
    }
  }

  void set(Object object, long tag) {
    if ((tag & Tags.PERSISTENT) != 0) {
      persistent.put(object, tag);
    }
    for (int i = count - 1; i >= 0; i--) {
      if (objects[i] == object) {
        tags[i] = tag;
        return;
      }
    }
    add(object, tag);
  }
}
