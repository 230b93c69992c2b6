package dev.heddle.check.internal.isolated.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Watches a long execution for a counter that is nearing a limit. */
public final class CounterDrift implements AutoCloseable {
  // A loop that ends in the state it began in, but for a counter that has grown, seems able to go
  // round for ever. It cannot if it has a test such as "attempts < 1000000". A test's two sides
  // then keep closing in, long before it comes out the other way. So the least distance between
  // the sides of each comparison is noted for each quarter of the execution, and a distance that
  // falls every time shows a limit.

  /** The execution is watched in this many parts. */
  private static final int PARTS = 4;

  /** A limit this far away guards against overflow, which no search reaches. */
  private static final long OVERFLOW = 1L << 29;

  /** Random values set a record about ten times in a long execution, and a counter each time. */
  private static final int RECORDS_OF_A_COUNTER = 24;

  private static final long UNSEEN = Long.MAX_VALUE;

  // Lets every other execution skip the hook. A thread need see only its own change.
  private static int watchers;

  private final Machine machine;

  /** For each comparison, the least distance between its sides in each part. */
  private final Map<Integer, long[]> comparisons = new HashMap<>();

  /** For each mask or modulus, the least distance from wrapping round. */
  private final Map<Integer, long[]> wraps = new HashMap<>();

  /** For each mask, division or narrowing, the most that it has left and how often that rose. */
  private final Map<Integer, long[]> records = new HashMap<>();

  private int part;

  /** Begins to watch the machine's executions. */
  public CounterDrift(Machine machine) {
    this.machine = machine;
    machine.drift = this;
    count(1);
  }

  static boolean isAnyWatching() {
    return watchers != 0;
  }

  /** Says how far the execution has got, as a fraction. */
  public void progress(long done, long total) {
    part = (int) Math.min(PARTS - 1, done * PARTS / total);
  }

  /** Tells whether a counter is nearing a limit other than overflow, or a place where it wraps. */
  public boolean nearsALimit() {
    return comparisons.values().stream().anyMatch(least -> least[0] < OVERFLOW && moves(least, -1))
        || records.values().stream().anyMatch(record -> record[1] >= RECORDS_OF_A_COUNTER);
  }

  /**
   * Tells whether anything shows that a loop may end.
   *
   * @param overflowCounts whether it would count that a counter goes all the way round
   */
  public boolean mayEndALoop(boolean overflowCounts) {
    return comparisons.values().stream()
            .anyMatch(least -> moves(least, -1) || (overflowCounts && moves(least, 1)))
        || wraps.values().stream()
            .anyMatch(least -> moves(least, -1) && (overflowCounts || least[0] < OVERFLOW));
  }

  @Override
  public void close() {
    machine.drift = null;
    count(-1);
  }

  void compare(long left, long right, int site) {
    note(comparisons, site, left - right);
  }

  void reduce(long value, long modulus, int site) {
    if (modulus > 0) {
      note(wraps, site, modulus - Math.floorMod(value, modulus));
    }
  }

  void cut(long rest, long limit, int site) {
    if (limit > 0 && limit < OVERFLOW) {
      long[] record = records.computeIfAbsent(site, key -> new long[2]);
      record[1] += rest > record[0] ? 1 : 0;
      record[0] = Math.max(record[0], rest);
    }
  }

  private void note(Map<Integer, long[]> distances, int site, long difference) {
    long[] least =
        distances.computeIfAbsent(site, key -> new long[] {UNSEEN, UNSEEN, UNSEEN, UNSEEN});
    least[part] = Math.min(least[part], Math.abs(difference));
  }

  private static boolean moves(long[] least, int direction) {
    return least[0] != UNSEEN
        && least[PARTS - 1] != UNSEEN
        && least[PARTS - 1] != 0
        && IntStream.range(1, PARTS)
            .allMatch(i -> Long.compare(least[i], least[i - 1]) == direction);
  }

  private static synchronized void count(int change) {
    watchers += change;
  }
}
