package dev.heddle.check.internal.runtime;

import java.util.IdentityHashMap;

/** The tags of objects that have no field for one, such as arrays. */
final class SideTags {
  // Most executions have a handful, and a scan beats computing a new object's identity hash.
  private static final int SCANNED = 16;

  private final Object[] objects = new Object[SCANNED];
  private final long[] tags = new long[SCANNED];
  private final IdentityHashMap<Object, Long> persistent = new IdentityHashMap<>();
  private IdentityHashMap<Object, Long> overflow = new IdentityHashMap<>();
  private int count;

  /** Forgets all but the persistent objects. */
  void clear() {
    count = 0;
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
    return tag != null ? tag : persistent.getOrDefault(object, 0L);
  }

  /** Tags an object that has no tag yet. */
  void add(Object object, long tag) {
    if (count < SCANNED) {
      objects[count] = object;
      tags[count++] = tag;
    } else {
      overflow.put(object, tag);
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
