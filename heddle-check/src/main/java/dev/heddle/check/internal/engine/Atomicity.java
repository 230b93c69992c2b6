package dev.heddle.check.internal.engine;

import java.util.List;

/**
 * Which of a class's operations are atomic together.
 *
 * @param summary the worst violation, or else the verdict on all, with the conclusions among its
 *     bounds
 * @param conflicts each violation, in the order in which they were found
 * @param exercised whether any combination ran to its end with a result that could have been wrong
 */
public record Atomicity(Outcome summary, List<Conflict> conflicts, boolean exercised) {
  /** The fact that lists the conclusions, a sentence each. */
  public static final String CONCLUSIONS = "atomicity";

  /** A violation, and the operation that is taken to be at fault. */
  public record Conflict(String operation, Outcome outcome) {}
}
