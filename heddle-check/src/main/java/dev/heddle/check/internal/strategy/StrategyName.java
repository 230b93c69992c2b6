package dev.heddle.check.internal.strategy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The strategies that a user can name. A new sampler is one class, and one line here. */
public enum StrategyName {
  /** Partial-order reduction, and beside it the samplers, each by its share. */
  AUTO(null, 0),
  DPOR(null, 0),
  BOUNDED(null, 0),
  TARGETED(TargetedSampler::new, 3),
  POS(PartialOrderSampler::new, 2),
  RANDOM(RandomWalk::new, 2),
  PCT(Pct::new, 1);

  @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
  private final @Nullable LongFunction<Sampler> sampler;

  private final int share;

  StrategyName(@Nullable LongFunction<Sampler> sampler, int share) {
    this.sampler = sampler;
    this.share = share;
  }

  public static StrategyName parse(String name) {
    for (StrategyName each : values()) {
      if (each.toString().equals(name)) {
        return each;
      }
    }
    throw new BadInputException(
        "--strategy must be one of "
            + Stream.of(values()).map(StrategyName::toString).collect(joining(", "))
            + ", was '"
            + name
            + "'");
  }

  /** Tells whether it only samples, and so can never show that a property holds. */
  public boolean onlySamples() {
    return sampler != null;
  }

  /** Tells whether it has samplers, beside an exhaustive search or not. */
  public boolean samples() {
    return this == AUTO || onlySamples();
  }

  /** Returns the samplers that it runs side by side. Their number does not depend on the cores. */
  public List<Sampler> samplers(long seed) {
    List<Sampler> samplers = new ArrayList<>();
    SplittableRandom seeds = new SplittableRandom(seed);
    int mostShare = Stream.of(values()).mapToInt(each -> each.share).max().orElseThrow();
    for (int round = 0; round < mostShare && samples(); round++) {
      for (StrategyName each : values()) {
        if (round < each.share) {
          samplers.add(
              requireNonNull(this == AUTO ? each.sampler : sampler).apply(seeds.nextLong()));
        }
      }
    }
    return samplers;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
