package dev.heddle.agent.internal.runtime;

/**
 * All that decides what an execution does, besides its schedule.
 *
 * @param seed fixes random numbers and identity hashes
 * @param origin the time at which it begins, in milliseconds since 1970
 * @param maxStall how many nanoseconds may pass between two moments when no thread can run
 * @param pace how many nanoseconds a step counts for, where threads never stop to let time pass
 * @param switchPoints the plain accesses that are steps, because they have been seen to race
 */
public record Rules(
    long seed,
    long origin,
    long maxStall,
    boolean earlyTimeouts,
    boolean spurious,
    long pace,
    Detection detection,
    SiteSet switchPoints) {
  /** Which plain accesses are checked for races. */
  public enum Detection {
    NONE,
    VISIBLE,
    /** Those inside atomic calls too, as only an exhaustive search needs. */
    ALL
  }

  public Rules with(long newSeed, Detection newDetection) {
    return new Rules(
        newSeed, origin, maxStall, earlyTimeouts, spurious, pace, newDetection, switchPoints);
  }

  public Rules withoutEarlyTimeouts() {
    return new Rules(seed, origin, maxStall, false, spurious, pace, detection, switchPoints);
  }

  public Rules later(long millis) {
    return new Rules(
        seed, origin + millis, maxStall, earlyTimeouts, spurious, pace, detection, switchPoints);
  }

  public Rules withPace(long newPace) {
    return new Rules(
        seed, origin, maxStall, earlyTimeouts, spurious, newPace, detection, switchPoints);
  }

  public Rules withSwitchPoints(SiteSet sites) {
    return new Rules(seed, origin, maxStall, earlyTimeouts, spurious, pace, detection, sites);
  }
}
