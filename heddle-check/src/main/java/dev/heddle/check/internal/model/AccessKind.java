package dev.heddle.check.internal.model;

/** What an access does. */
public enum AccessKind {
  READ,
  WRITE,

  /** Reads and writes at once. */
  UPDATE,

  /** An update that only reads, as its comparison fails. */
  FAILED_UPDATE,
  FENCE;

  public boolean reads() {
    return this != WRITE && this != FENCE;
  }

  public boolean writes() {
    return this == WRITE || this == UPDATE;
  }
}
