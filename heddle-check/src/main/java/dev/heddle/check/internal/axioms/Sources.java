package dev.heddle.check.internal.axioms;

/**
 * The reads of its own thread that something depends on, with a bit for each event of the thread.
 *
 * @param values those that it is computed from
 * @param picks those, and those that only pick among values, as for a conditional select
 */
public record Sources(long values, long picks) {
  public static final Sources NONE = new Sources(0, 0);

  public static Sources of(int read) {
    return new Sources(1L << read, 1L << read);
  }

  public Sources and(Sources other) {
    return new Sources(values | other.values, picks | other.picks);
  }

  public Sources pickedBy(Sources condition) {
    return new Sources(values, picks | condition.picks);
  }
}
