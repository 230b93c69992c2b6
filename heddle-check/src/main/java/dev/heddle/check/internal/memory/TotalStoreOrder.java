package dev.heddle.check.internal.memory;

import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import java.util.List;

/** x86: all accesses have one order, in which only a read may pass its thread's buffered writes. */
final class TotalStoreOrder implements Axioms {
  @Override
  public boolean isCoherent(Mode mode) {
    return true;
  }

  @Override
  public boolean keepsReadsInOrder() {
    return true;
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
        ? first.index < second.index
            && !(second.kind == AccessKind.READ && first.isBufferedAt(second))
        : second.source() == first || first.happensBefore(second);
  }
}
