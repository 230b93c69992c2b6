package dev.heddle.agent.internal.protocol;

import dev.heddle.check.internal.strategy.StrategyName;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to search one subject.
 *
 * @param schedules how many to sample at most, or null for no limit
 * @param leastSchedules how many let it pass, or null if none would
 * @param shard which of several searches this is, from 1
 * @param replay a token to replay instead
 */
public record SearchLimits(
    long seed,
    Duration time,
    @Nullable Long schedules,
    @Nullable Long leastSchedules,
    StrategyName strategy,
    @Nullable Integer preemptions,
    @Nullable Duration maxStall,
    boolean earlyTimeouts,
    boolean spurious,
    int shard,
    @Nullable String replay)
    implements Serializable {
  /** Returns those for one scenario of a class, whose results must not depend on timeouts. */
  public SearchLimits forScenario(long newSeed, Duration left, long samples) {
    return new SearchLimits(
        newSeed,
        left,
        samples,
        samples,
        strategy.samples() ? strategy : StrategyName.AUTO,
        null,
        maxStall,
        false,
        spurious,
        shard,
        null);
  }

  public SearchLimits replaying(String token) {
    return new SearchLimits(
        seed,
        time,
        schedules,
        leastSchedules,
        strategy,
        preemptions,
        maxStall,
        earlyTimeouts,
        spurious,
        shard,
        token);
  }
}
