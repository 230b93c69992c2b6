package dev.heddle.check.internal.runtime;

/**
 * The world that an execution runs in.
 *
 * @param seed fixes random numbers, identity hashes and the clock's origin
 * @param spurious whether waits may wake, and weak CASes fail, without a reason
 * @param earlyTimeouts whether a timeout may fire while other threads could still run
 * @param reporting whether to record call stacks
 */
public record Conditions(long seed, boolean spurious, boolean earlyTimeouts, boolean reporting) {
  /** How often one thread may wake or fail spuriously in an execution. */
  public static final int SPURIOUS_PER_THREAD = 1;

  /** How often one thread may time out early in an execution. */
  public static final int EARLY_TIMEOUTS_PER_THREAD = 3;

  public Conditions calm() {
    return new Conditions(seed, false, false, reporting);
  }

  public Conditions withSeed(long newSeed) {
    return new Conditions(newSeed, spurious, earlyTimeouts, reporting);
  }

  public Conditions forReport() {
    return new Conditions(seed, spurious, earlyTimeouts, true);
  }
}
