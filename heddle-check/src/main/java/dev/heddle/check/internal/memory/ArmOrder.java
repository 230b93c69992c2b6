package dev.heddle.check.internal.memory;

import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import java.util.List;

/**
 * ARMv8, for the code that HotSpot makes. A volatile or acquiring read is a load-acquire, and a
 * volatile write or a releasing update a store-release. A release write is a plain store behind the
 * barriers of a release fence. The order is "ordered-before" of Pulte, Flur, Deacon, French, Sarkar
 * and Sewell, "Simplifying ARM Concurrency", POPL 2018.
 */
final class ArmOrder implements Axioms {
  @Override
  public boolean isCoherent(Mode mode) {
    return true;
  }

  @Override
  public boolean keepsReadsInOrder() {
    return false;
  }

  @Override
  public boolean orders(Access access) {
    return access.kind != AccessKind.FENCE;
  }

  @Override
  public boolean precedes(Access first, Access second, List<Access> recent) {
    if (first.isOverwrittenBy(second)) {
      return true;
    }
    return first.thread == second.thread
        ? first.index < second.index && isPreserved(first, second)
        : second.source() == first || first.happensBefore(second);
  }

  private static boolean isPreserved(Access first, Access second) {
    return acquires(first)
        || isStoreRelease(second)
        || (acquires(second)
            && (isStoreRelease(first)
                || (first.kind == AccessKind.UPDATE && second.source() == first)))
        || (first.bit & second.dependencies) != 0
        || first.barriers.separates(first.kind, second.barriers, second.kind);
  }

  private static boolean acquires(Access access) {
    return access.kind.reads() && access.mode.acquires();
  }

  private static boolean isStoreRelease(Access access) {
    return access.kind == AccessKind.UPDATE
        ? access.mode.releases()
        : access.kind == AccessKind.WRITE && access.mode == Mode.VOLATILE;
  }
}
