package dev.heddle.check.internal.model;

/**
 * One atomic, guarded change of a {@link Cell}: if {@code low <= (value & mask) <= high}, the value
 * becomes {@code (value & keep) + operand}. Keeping the guard as data lets the search ask whether a
 * blocked step could have run earlier.
 *
 * @param verb what a report calls it, or empty if it is only bookkeeping
 * @param refusal what a report says when the guard fails, or empty to say nothing
 * @param waiting what a report says of a thread that is blocked here
 */
public record Transition(
    String verb, String refusal, String waiting, long mask, long low, long high, long keep) {

  /** Only reads, with an operand of zero. */
  public static final Transition INSPECT = of("inspect");

  /** Returns one that is always allowed, and adds its operand. */
  public static Transition of(String verb) {
    return new Transition(verb, "", "", 0, 0, 0, -1);
  }

  /** Returns this, allowed only when all of {@code bits} are clear. */
  public Transition whenClear(long bits) {
    return when(bits, 0, 0);
  }

  /** Returns this, allowed only when the value under {@code bits} is above zero. */
  public Transition whenSet(long bits) {
    return when(bits, 1, Long.MAX_VALUE);
  }

  /** Returns this, allowed only when the value under {@code bits} is in a range. */
  public Transition when(long bits, long least, long most) {
    return new Transition(verb, refusal, waiting, bits, least, most, keep);
  }

  /** Returns this, clearing {@code bits} before it adds. */
  public Transition clearing(long bits) {
    return new Transition(verb, refusal, waiting, mask, low, high, ~bits);
  }

  /** Returns this, with the words for a failed attempt and for a blocked thread. */
  public Transition otherwise(String newRefusal, String newWaiting) {
    return new Transition(verb, newRefusal, newWaiting, mask, low, high, keep);
  }

  public boolean allows(long value) {
    long guarded = value & mask;
    return guarded >= low && guarded <= high;
  }

  long apply(long value, long operand) {
    return allows(value) ? (value & keep) + operand : value;
  }

  public boolean hasGuardOf(Transition other) {
    return mask == other.mask && low == other.low && high == other.high;
  }
}
