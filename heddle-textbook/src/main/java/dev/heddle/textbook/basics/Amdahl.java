package dev.heddle.textbook.basics;

import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.atomic.AtomicInteger;

/** Amdahl's law: the part of a job that only one processor can do limits what more of them gain. */
@Guarantee(
    value = NO_EXCEPTION,
    program = Amdahl.SharedChores.class,
    id = "amdahl",
    bookSection = "1.5")
public final class Amdahl {
  private Amdahl() {}

  /**
   * Returns how many times faster a job runs, if that fraction of it is spread over the processors.
   */
  public static double speedUp(double parallelFraction, int processors) {
    if (!(parallelFraction >= 0 && parallelFraction <= 1)) {
      throw new IllegalArgumentException(
          "parallelFraction must be from 0 to 1, was " + parallelFraction);
    }
    return 1
        / (1
            - parallelFraction
            + parallelFraction / Arguments.atLeast(1, processors, "processors"));
  }

  /**
   * However two threads divide the chores that can be shared, they gain no more than the law says.
   */
  static final class SharedChores {
    private SharedChores() {}

    public static void main(String[] arguments) {
      int alone = 2;
      int shared = 6;
      AtomicInteger left = new AtomicInteger(shared);
      int[] done = new int[2];
      Together.run(
          2,
          thread -> {
            while (left.getAndDecrement() > 0) {
              done[thread]++;
            }
          });
      double gained = (double) (alone + shared) / (alone + Math.max(done[0], done[1]));
      assert gained <= speedUp((double) shared / (alone + shared), 2) + 1e-9
          : "a schedule beat the law";
    }
  }
}
