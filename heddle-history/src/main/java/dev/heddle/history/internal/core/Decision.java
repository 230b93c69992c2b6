package dev.heddle.history.internal.core;

import dev.heddle.history.Verdict;
import java.util.List;

/**
 * Whether some operations have a legal order.
 *
 * @param operations the order if they have one; else those of them that already have none
 * @param near a guess at the time of a violation, on which only speed and wording depend
 */
public record Decision(Verdict verdict, List<Operation> operations, int near) {
  public static final Decision UNDECIDED = new Decision(Verdict.UNDECIDED, List.of(), 0);

  public static Decision holds(List<Operation> order) {
    return new Decision(Verdict.HOLDS, order, 0);
  }

  public static Decision violated(List<Operation> operations, int near) {
    return new Decision(Verdict.VIOLATED, operations, near);
  }

  public boolean isHeld() {
    return verdict == Verdict.HOLDS;
  }

  public boolean isViolated() {
    return verdict == Verdict.VIOLATED;
  }
}
