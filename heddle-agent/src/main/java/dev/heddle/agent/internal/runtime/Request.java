package dev.heddle.agent.internal.runtime;

import dev.heddle.check.internal.model.Strategy;
import java.util.function.Predicate;

/**
 * One execution to run.
 *
 * @param isOwnCode tells the subject's own classes from libraries
 * @param isExhaustive whether the strategy needs the trace, and all that could make it incomplete
 * @param logFrom the first step to record for a report, or {@link #NO_LOG}
 * @param deadline when to give up, by {@link System#nanoTime}
 * @param releasesThreads whether the threads that are left go on uncontrolled, and do not unwind
 */
public record Request(
    Subject subject,
    Predicate<String> isOwnCode,
    Rules rules,
    Strategy strategy,
    boolean isExhaustive,
    int logFrom,
    int mostSteps,
    long deadline,
    boolean releasesThreads) {
  public static final int NO_LOG = -1;
}
