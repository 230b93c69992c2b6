package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Execution;
import dev.heddle.check.internal.model.Fork;
import dev.heddle.check.internal.model.Tags;

/** Random numbers, as choices of the search. */
public final class RandomDraws {
  /** Up to this bound, every value is tried. Of a larger range, only the ends are. */
  private static final int SMALL_BOUND = 4;

  /**
   * How many draws a thread has had is part of a state, so a loop that draws must stop counting.
   */
  private static final int MOST_SEEDED_IN_STATES = 8;

  // Opposites in nearly every bit, and with no and two trailing zeros, which node heights count.
  private static final long[] WORDS = {0x5555_5555_5555_5555L, 0xaaaa_aaaa_aaaa_aaa4L};

  private final ExecutionStatus status;
  private final ThreadTable threads;
  private final Choices choices;
  private final Stages stages;

  RandomDraws(ExecutionStatus status, ThreadTable threads, Choices choices, Stages stages) {
    this.status = status;
    this.threads = threads;
    this.choices = choices;
    this.stages = stages;
  }

  /** Returns 64 random bits: what the seed gives, or their opposite. */
  public long word() {
    if (status.tracksStates() || threads.current.pausing > 0) {
      return WORDS[pick(WORDS.length)];
    }
    long seeded = seededWord();
    return depart(2) == 0 ? seeded : ~seeded;
  }

  /** Returns a number from zero to just below {@code bound}. */
  public long below(long bound) {
    int options = bound <= SMALL_BOUND ? (int) bound : 2;
    if (status.tracksStates() || threads.current.pausing > 0) {
      return pick(options) * (bound <= SMALL_BOUND ? 1 : bound - 1);
    }
    long seeded = Long.remainderUnsigned(seededWord(), bound);
    if (bound <= SMALL_BOUND) {
      return (seeded + depart(options)) % bound;
    }
    int end = depart(3);
    return end == 0 ? seeded : (end - 1) * (bound - 1);
  }

  /** Returns 64 bits that the seed alone decides, unless a thread may go on drawing for ever. */
  public long unsearchedWord() {
    if (status.tracksStates()
        && (status.workload().isEndless()
            || threads.current.randomDraws == MOST_SEEDED_IN_STATES)) {
      return word();
    }
    long seeded = seededWord();
    threads.observe(seeded);
    return seeded;
  }

  private long seededWord() {
    status.requireOrdinaryCode();
    ControlledThread self = threads.current;
    status.dependOn(Execution.Dependency.SEED);
    self.localWrites.changedSomething();
    return Tags.mix(Tags.mix(status.conditions().seed() + self.origin) + ++self.randomDraws);
  }

  // A draw that only decides how long to pause is no choice, as no result can depend on it.
  private int pick(int options) {
    status.requireOrdinaryCode();
    return options == 1 || threads.current.pausing > 0 ? 0 : choices.choose(Fork.CHANCE, options);
  }

  /** Returns zero to keep to the seed, or else which other value to take. */
  private int depart(int options) {
    ControlledThread self = threads.current;
    if (options == 1
        || self.otherDraws == status.conditions().draws()
        || stages.isReadingFinalState()) {
      return 0;
    }
    status.dependOn(Execution.Dependency.RANDOM_DRAW);
    int option = choices.choose(Fork.CHANCE, options);
    self.otherDraws += option == 0 ? 0 : 1;
    return option;
  }
}
