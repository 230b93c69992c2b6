package dev.heddle.check.internal.kind.object;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The moments of an execution at which no call is open. */
final class Quiescence {
  private Quiescence() {}

  /**
   * Returns, for each such moment, the calls that have returned by then.
   *
   * @param precedence for each call, those that returned before it started
   */
  static long[] moments(History history, long[] precedence) {
    long started = history.returned() | history.pending();
    return LongStream.concat(
            callsIn(started).mapToLong(call -> precedence[call]),
            LongStream.of(history.pending() == 0 ? started : 0))
        .filter(over -> callsIn(started & ~over).allMatch(call -> (over & ~precedence[call]) == 0))
        .distinct()
        .toArray();
  }

  /** Returns, for each call, those that such a moment separates it from. */
  static long[] order(History history, long[] precedence) {
    long[] order = new long[precedence.length];
    for (long over : moments(history, precedence)) {
      callsIn(~over).filter(call -> call < order.length).forEach(call -> order[call] |= over);
    }
    return order;
  }

  static IntStream callsIn(long calls) {
    return IntStream.range(0, Long.SIZE).filter(call -> (calls >>> call & 1) != 0);
  }
}
