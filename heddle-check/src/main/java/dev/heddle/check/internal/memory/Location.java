package dev.heddle.check.internal.memory;

import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One variable's writes, in the order in which they take effect. A write's age counts from the
 * last.
 */
public final class Location {
  private final List<Access> writes = new ArrayList<>(4);

  /** Each thread's latest access of each kind and mode. If that is ordered, so are the others. */
  final List<Access> frontier = new ArrayList<>(4);

  /** The write that ran last, which need not be the one that takes effect last. */
  Access lastToRun;

  boolean wasMissedSince;

  /** What conflicts put before that write, and before any access since. */
  View beforeReads = View.EMPTY;

  View beforeWrites = View.EMPTY;

  /** Creates one whose content every thread knows. */
  public Location(long bits, @Nullable Object reference) {
    lastToRun = new Access(Access.NOBODY, -1, AccessKind.WRITE, Mode.VOLATILE, this);
    lastToRun.bits = bits;
    lastToRun.reference = reference;
    writes.add(lastToRun);
  }

  public Access write(int age) {
    return writes.get(writes.size() - 1 - age);
  }

  /** Returns the age of its first content. */
  public int oldest() {
    return writes.size() - 1;
  }

  int ageOf(Access write) {
    return oldest() - write.rank / 2;
  }

  /** Returns the age of the newest write that a thread has made or read, or that is in its view. */
  int newestKnown(int thread, View view) {
    int age = 0;
    while (!isKnown(write(age), thread, view)) {
      age++;
    }
    return age;
  }

  /** Tells whether an update has read this write, so that nothing can come between them. */
  boolean isTaken(Access write) {
    int age = ageOf(write);
    return age > 0 && write(age - 1).kind == AccessKind.UPDATE;
  }

  void insert(Access write) {
    int place = write.rank / 2 + 1;
    writes.add(place, write);
    for (; place < writes.size(); place++) {
      writes.get(place).rank = 2 * place;
    }
    lastToRun = write;
  }

  void remember(Access access) {
    for (int i = 0; i < frontier.size(); i++) {
      Access old = frontier.get(i);
      if (old.thread == access.thread && old.kind == access.kind && old.mode == access.mode) {
        frontier.set(i, access);
        return;
      }
    }
    frontier.add(access);
  }

  private static boolean isKnown(Access write, int thread, View view) {
    boolean known = write.thread == thread || view.has(write);
    for (Access read = write.firstReader; read != null && !known; read = read.nextReader) {
      known = read.thread == thread || view.has(read);
    }
    return known;
  }
}
