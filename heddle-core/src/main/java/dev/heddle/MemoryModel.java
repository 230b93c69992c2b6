package dev.heddle;

import java.util.Locale;

/** What a read may return. The first three go from the strongest model to the weakest. */
public enum MemoryModel {
  /**
   * Sequential consistency: accesses interleave in program order, and a read sees the last write.
   */
  SC("sequential consistency"),

  /** The store buffers of x86, as HotSpot compiles for it but without the compiler's reordering. */
  TSO("the store buffers of x86"),

  /** Only what Java promises for each access mode and for final fields, less load buffering. */
  RELAXED("what Java promises for each access mode, without load buffering"),
  /**
   * ARMv8, as HotSpot compiles for it but without the compiler's reordering. It has load buffering,
   * and otherwise lies between {@link #TSO} and {@link #RELAXED}.
   */
  ARM("ARMv8, as HotSpot compiles each access mode for it");

  private final String description;

  MemoryModel(String description) {
    this.description = description;
  }

  /** Returns a few words on what the model is. */
  public String description() {
    return description;
  }

  /** Returns the name that the command line and reports use, such as {@code tso}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
