package dev.heddle.check.internal.memory;

import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;

/** How many barriers of each kind a thread has passed, where they are ARM's. */
record Barriers(int full, int loads, int stores) {
  static final Barriers NONE = new Barriers(0, 0, 0);

  Barriers after(Mode fence) {
    return switch (fence) {
      case VOLATILE -> new Barriers(full + 1, loads, stores);
      case RELEASE -> new Barriers(full, loads + 1, stores + 1);
      case ACQUIRE -> new Barriers(full, loads + 1, stores);
      case PLAIN, OPAQUE -> this;
    };
  }

  Barriers afterStoreBarrier() {
    return new Barriers(full, loads, stores + 1);
  }

  /** Tells whether the barriers from here to {@code later} keep two such accesses in order. */
  boolean separates(AccessKind first, Barriers later, AccessKind second) {
    return full != later.full
        || (first.reads() && loads != later.loads)
        || (first.writes() && second.writes() && stores != later.stores);
  }
}
