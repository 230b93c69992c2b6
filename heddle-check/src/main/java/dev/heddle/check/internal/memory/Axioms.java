package dev.heddle.check.internal.memory;

import dev.heddle.MemoryModel;
import dev.heddle.check.internal.model.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A weak memory model. Besides keeping to what it knows of each location, an execution must have no
 * cycle in one global order. Taking the newest write never makes one.
 */
interface Axioms {
  /** Returns the model's axioms, or null for sequential consistency, where no write is missed. */
  static @Nullable Axioms of(MemoryModel model) {
    return switch (model) {
      case SC -> null;
      case TSO -> new TotalStoreOrder();
      case RELAXED -> new RelaxedOrder();
      case ARM -> new ArmOrder();
    };
  }

  /** Tells whether a read in this mode binds later accesses to its write or a newer one. */
  boolean isCoherent(Mode mode);

  /** Tells whether no read takes its value before an earlier access of its thread has run. */
  boolean keepsReadsInOrder();

  /** Tells whether an access has a place in the global order. */
  boolean orders(Access access);

  /**
   * Tells whether the global order has an edge between two such, through some of {@code recent}.
   */
  boolean precedes(Access first, Access second, List<Access> recent);
}
