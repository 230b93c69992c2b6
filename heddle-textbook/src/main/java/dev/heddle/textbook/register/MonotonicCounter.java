package dev.heddle.textbook.register;

import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A number that never falls, kept in digits that are each atomic, for one writer. If it writes the
 * low digit first and readers read the high one first, no read is too high. In the opposite orders
 * none is too low.
 */
@Guarantee(
    value = NO_EXCEPTION,
    program = MonotonicCounter.OneSided.class,
    id = "monotonic-counter",
    bookSection = "exercise 44")
@Guarantee(
    fails = LINEARIZABLE,
    constructorArguments = "2, true",
    scenarios = "write(1); write(2) || read()")
public final class MonotonicCounter implements Register<Integer> {
  private final AtomicIntegerArray digits;
  private final boolean lowFirst;

  /** Creates a zero of 1 to 31 binary digits, whose writer starts with the low one or the high. */
  public MonotonicCounter(int digits, boolean lowFirst) {
    this.digits = new AtomicIntegerArray(Arguments.within(1, Integer.SIZE - 1, digits, "digits"));
    this.lowFirst = lowFirst;
  }

  @Override
  public Integer read() {
    int value = 0;
    for (int turn = digits.length() - 1; turn >= 0; turn--) {
      value |= digits.get(placeOf(turn)) << placeOf(turn);
    }
    return value;
  }

  @Override
  public void write(Integer value) {
    for (int turn = 0; turn < digits.length(); turn++) {
      digits.set(placeOf(turn), (value >> placeOf(turn)) & 1);
    }
  }

  private int placeOf(int turn) {
    return lowFirst ? turn : digits.length() - 1 - turn;
  }

  static final class OneSided {
    private OneSided() {}

    public static void main(String[] arguments) {
      boolean lowFirst = ThreadLocalRandom.current().nextBoolean();
      MonotonicCounter counter = new MonotonicCounter(3, lowFirst);
      AtomicInteger begun = new AtomicInteger();
      AtomicInteger done = new AtomicInteger();
      Together.run(
          () -> {
            for (int value = 1; value <= 5; value++) {
              begun.set(value);
              counter.write(value);
              done.set(value);
            }
          },
          () -> {
            int least = done.get();
            int seen = counter.read();
            assert lowFirst ? seen <= begun.get() : seen >= least
                : "a read erred on the wrong side";
          });
    }
  }
}
