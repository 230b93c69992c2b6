package dev.heddle.check.internal.memory;

import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import java.util.List;

/**
 * Java's access modes: only volatile accesses and full fences have one order. It is that of Lahav,
 * Vafeiadis, Kang, Hur and Dreyer, "Repairing Sequential Consistency in C/C++11", PLDI 2017.
 */
final class RelaxedOrder implements Axioms {
  @Override
  public boolean isCoherent(Mode mode) {
    return mode != Mode.PLAIN;
  }

  @Override
  public boolean keepsReadsInOrder() {
    return false;
  }

  @Override
  public boolean orders(Access access) {
    return access.mode == Mode.VOLATILE;
  }

  @Override
  public boolean precedes(Access first, Access second, List<Access> recent) {
    if (first.kind != AccessKind.FENCE && second.kind != AccessKind.FENCE) {
      return directlyPrecedes(first, second);
    }
    boolean betweenFences = first.kind == second.kind;
    if (betweenFences ? first.happensBefore(second) : directlyPrecedes(first, second)) {
      return true;
    }
    // A fence stands for all that it happens before, and for all that happens before it.
    List<Access> ends =
        second.kind == AccessKind.FENCE
            ? recent.stream().filter(end -> end.happensBefore(second)).toList()
            : List.of(second);
    for (Access start : first.kind == AccessKind.FENCE ? recent : List.of(first)) {
      for (int i = 0; i < ends.size() && (start == first || first.happensBefore(start)); i++) {
        if (betweenFences
            ? start.isCoherenceBefore(ends.get(i))
            : directlyPrecedes(start, ends.get(i))) {
          return true;
        }
      }
    }
    return false;
  }

  // Across threads, happens-before counts at one location, or with a further step at both its ends.
  private static boolean directlyPrecedes(Access first, Access second) {
    return first.isOverwrittenBy(second)
        || ((first.thread == second.thread || first.sharesLocation(second))
            && first.happensBefore(second))
        || (first.thread != second.thread && second.before.limit(first.thread) > first.index + 1);
  }
}
