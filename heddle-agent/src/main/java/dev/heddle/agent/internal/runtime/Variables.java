package dev.heddle.agent.internal.runtime;

import dev.heddle.check.internal.model.Step;
import org.jspecify.annotations.Nullable;

/** What is known of each variable that an execution has used, found by its object's identity. */
final class Variables {
  // The offsets of an object's state that is no field.
  static final long MONITOR = -1;
  static final long PERMIT = -2;
  static final long LIFE = -3;
  static final long NONE = -4;

  private static final int FIRST_CAPACITY = 256;

  private @Nullable Variable[] table = new Variable[FIRST_CAPACITY];
  private int size;

  /** A field, an element, or a monitor, permit or life. */
  static final class Variable {
    final @Nullable Object owner;
    final long offset;
    final int hash;

    /** Its number among those that steps have used, or -1. */
    int location = Step.NONE;

    /** The vector clock that a thread acquires when it reads this with synchronisation. */
    int @Nullable [] released;

    /** The last write: its thread or -1, that thread's time, and its site. */
    int writer = -1;

    int writeTime;
    int writeSite;

    /** The same three numbers for each thread's last read since. */
    int @Nullable [] reads;

    int readsEnd;
    boolean isVisible;
    boolean hasHiddenRace;

    Variable(@Nullable Object owner, long offset, int hash) {
      this.owner = owner;
      this.offset = offset;
      this.hash = hash;
    }
  }

  void clear() {
    table = new Variable[FIRST_CAPACITY];
    size = 0;
  }

  Variable of(@Nullable Object owner, long offset) {
    int hash = (int) (((System.identityHashCode(owner) + offset) * 0x9e3779b97f4a7c15L) >>> 32);
    int mask = table.length - 1;
    for (int at = hash & mask; ; at = (at + 1) & mask) {
      Variable found = table[at];
      if (found == null) {
        found = new Variable(owner, offset, hash);
        table[at] = found;
        if (++size * 2 > table.length) {
          grow();
        }
        return found;
      } else if (found.owner == owner && found.offset == offset) {
        return found;
      }
    }
  }

  private void grow() {
    @Nullable Variable[] old = table;
    table = new Variable[old.length * 4];
    int mask = table.length - 1;
    for (Variable variable : old) {
      if (variable != null) {
        int at = variable.hash & mask;
        while (table[at] != null) {
          at = (at + 1) & mask;
        }
        table[at] = variable;
      }
    }
  }
}
