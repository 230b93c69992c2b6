package dev.heddle.history.internal.judge;

import dev.heddle.history.internal.core.Decision;
import dev.heddle.history.internal.core.Effort;
import dev.heddle.history.internal.core.Operation;
import java.util.List;

/** Answers an explanation's questions about smaller histories, within a bounded effort. */
final class Oracle {
  // Counted in steps, not seconds, so that every run gives the same explanation.
  private static final long STATES_FOR_A_TRIAL = 30_000;
  private static final long STATES_FOR_A_PROOF = 1_000_000;

  private final Decider decider;
  private final Effort effort;
  private final boolean realTime;
  private final long costOfVerdict;
  private long allowedUntil;

  Oracle(Decider decider, Effort effort, boolean realTime) {
    this.decider = decider;
    this.effort = effort;
    this.realTime = realTime;
    costOfVerdict = effort.steps();
  }

  boolean isRealTime() {
    return realTime;
  }

  /** Allows further trials {@code steps}, and a multiple of what the verdict cost. */
  void allow(long steps, double verdicts) {
    allowedUntil = effort.steps() + steps + (long) (verdicts * costOfVerdict);
  }

  boolean isSpent() {
    return effort.steps() >= allowedUntil;
  }

  /** Decides, if that takes no more than the verdict took. */
  Decision attempt(List<Operation> operations) {
    return decide(operations, STATES_FOR_A_TRIAL + costOfVerdict);
  }

  /** Decides a question that the explanation can hardly do without. */
  Decision insist(List<Operation> operations) {
    return decide(operations, STATES_FOR_A_PROOF + 2 * costOfVerdict);
  }

  private Decision decide(List<Operation> operations, long limit) {
    return realTime
        ? decider.inRealTime(operations, limit)
        : decider.inProgramOrder(operations, limit);
  }
}
