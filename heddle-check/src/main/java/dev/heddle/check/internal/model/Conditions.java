package dev.heddle.check.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * The world that an execution runs in.
 *
 * @param seed fixes random numbers, identity hashes and the clock's origin
 * @param spurious whether waits may wake, and weak CASes fail, without a reason
 * @param earlyTimeouts whether a timeout may fire while other threads could still run
 * @param draws how many of one thread's random draws may differ from what the seed gives
 * @param maxStall how many nanoseconds may pass between two moments when no thread can run
 * @param memory the memory model, and what becomes of races
 * @param excerpt the steps to record with their call stacks, if the execution is for a report
 */
public record Conditions(
    long seed,
    boolean spurious,
    boolean earlyTimeouts,
    int draws,
    long maxStall,
    Tracking tracking,
    MemoryRules memory,
    @Nullable Excerpt excerpt) {
  /** How often one thread may wake or fail spuriously in an execution. */
  public static final int SPURIOUS_PER_THREAD = 1;

  /** How often one thread may time out early in an execution. */
  public static final int EARLY_TIMEOUTS_PER_THREAD = 3;

  /** At one of so many of a thread's first readings, the clock may stand, tick or leap. */
  public static final int CLOCK_READINGS_PER_THREAD = 16;

  public static final int USUAL_DRAWS = 2;
  public static final long ANY_STALL = Long.MAX_VALUE;

  public Conditions(long seed, boolean spurious, boolean earlyTimeouts) {
    this(
        seed,
        spurious,
        earlyTimeouts,
        USUAL_DRAWS,
        ANY_STALL,
        Tracking.TRACE,
        MemoryRules.SEQUENTIAL,
        null);
  }

  public boolean tracksStates() {
    return tracking == Tracking.STATES;
  }

  public boolean limitsStalls() {
    return maxStall != ANY_STALL;
  }

  public Conditions withoutSpurious() {
    return new Conditions(seed, false, earlyTimeouts, draws, maxStall, tracking, memory, excerpt);
  }

  /** Returns these with no spurious event and no early timeout. */
  public Conditions calm() {
    return new Conditions(seed, false, false, draws, maxStall, tracking, memory, excerpt);
  }

  /** Returns those for calls that run one at a time, only to learn what they do. */
  public Conditions forStudy() {
    return calm().withMaxStall(ANY_STALL).under(MemoryRules.SEQUENTIAL);
  }

  public Conditions withSeed(long newSeed) {
    return new Conditions(
        newSeed, spurious, earlyTimeouts, draws, maxStall, tracking, memory, excerpt);
  }

  public Conditions withDraws(int count) {
    return new Conditions(
        seed, spurious, earlyTimeouts, count, maxStall, tracking, memory, excerpt);
  }

  public Conditions withMaxStall(long nanos) {
    return new Conditions(seed, spurious, earlyTimeouts, draws, nanos, tracking, memory, excerpt);
  }

  public Conditions under(MemoryRules rules) {
    return new Conditions(seed, spurious, earlyTimeouts, draws, maxStall, tracking, rules, excerpt);
  }

  public Conditions with(Tracking kept) {
    return new Conditions(seed, spurious, earlyTimeouts, draws, maxStall, kept, memory, excerpt);
  }

  public Conditions trackingStates() {
    return with(Tracking.STATES);
  }

  /** Returns those for running {@code schedule} once more, to show it. */
  public Conditions forReport(Schedule schedule) {
    Excerpt shown = tracking == Tracking.RECENT ? Excerpt.aroundSwitches(schedule) : Excerpt.ALL;
    return new Conditions(seed, spurious, earlyTimeouts, draws, maxStall, tracking, memory, shown);
  }
}
