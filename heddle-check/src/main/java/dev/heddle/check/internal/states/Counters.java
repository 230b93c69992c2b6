package dev.heddle.check.internal.states;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.model.StateSink;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The variables that grow without bound, such as tickets and stamps. A counter's value is a 16-bit
 * number at some place in its word; the other bits are compared exactly.
 */
public final class Counters {
  /** Only the clock, which is a counter in every search. */
  public static final Counters NONE =
      new Counters(Map.of(StateSink.CLOCK, new Counter(StateSink.CLOCK_UNIT, 0)));

  /**
   * One counter.
   *
   * @param unit the lowest bit of its value
   * @param family equal for counters that keep close to each other, and so may be compared
   */
  record Counter(int unit, int family) {
    int valueIn(long word) {
      return (short) (word >> unit);
    }

    long restOf(long word) {
      return word & ~(0xffffL << unit);
    }
  }

  private final int[] variables;
  private final Counter[] counters;
  private final long filter;
  private final boolean clockIsAlone;
  private final int familyOfTimes;

  Counters(Map<Integer, Counter> byVariable) {
    variables = byVariable.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    counters = Arrays.stream(variables).mapToObj(byVariable::get).toArray(Counter[]::new);
    filter =
        Arrays.stream(variables)
            .mapToLong(variable -> 1L << (variable >>> 8))
            .reduce(0, (left, right) -> left | right);
    int clock = requireNonNull(byVariable.get(StateSink.CLOCK)).family;
    clockIsAlone = byVariable.values().stream().filter(each -> each.family == clock).count() == 1;
    // A counter that grows in ones holds no time, even if it was seen to keep pace with the clock.
    familyOfTimes =
        byVariable.values().stream().anyMatch(each -> each.family == clock && each.unit == 0)
            ? -1
            : clock;
  }

  /** Returns how many there are, the clock aside. */
  public int count() {
    return variables.length - 1;
  }

  @Nullable Counter of(int variable) {
    int index =
        (filter >>> (variable >>> 8) & 1) == 0 ? -1 : Arrays.binarySearch(variables, variable);
    return index < 0 ? null : counters[index];
  }

  /** Tells whether no time is stored, so that only the order of a call's own readings matters. */
  boolean isLoneClock(int family) {
    return clockIsAlone && isTime(family);
  }

  boolean isTime(int family) {
    return family == familyOfTimes;
  }
}
