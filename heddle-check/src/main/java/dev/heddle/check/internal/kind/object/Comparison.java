package dev.heddle.check.internal.kind.object;

import dev.heddle.check.internal.scenario.Operation;
import java.util.Set;

/**
 * How the results of a subject's calls are compared.
 *
 * @param views the operations whose results the subject goes on changing
 * @param randomIds the operations whose results hold ids that were drawn at random
 * @param messages whether exceptions are compared by more than their class
 * @param afterwards whether to look, when all calls have returned, at what they left behind
 */
public record Comparison(
    Set<Operation> views, Set<Operation> randomIds, boolean messages, boolean afterwards) {
  /** For runs that only study a subject. */
  public static final Comparison AT_RETURN = new Comparison(Set.of(), Set.of(), false, false);
}
