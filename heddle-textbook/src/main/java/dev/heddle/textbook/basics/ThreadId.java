package dev.heddle.textbook.basics;

import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Gives each thread a number of its own, from a shared counter. Numbers are never used again, so
 * they outgrow an array with a slot for each thread that runs at once.
 */
@Guarantee(
    value = NO_EXCEPTION,
    program = ThreadId.Distinct.class,
    id = "thread-id",
    bookSection = "appendix A")
@Guarantee(
    fails = NO_EXCEPTION,
    when = "as an index, once threads have come and gone",
    program = ThreadId.Outgrown.class)
public final class ThreadId {
  private static final AtomicInteger NEXT = new AtomicInteger();
  private static final ThreadLocal<Integer> OWN = ThreadLocal.withInitial(NEXT::getAndIncrement);

  private ThreadId() {}

  /** Returns the caller's number. */
  public static int get() {
    return OWN.get();
  }

  static final class Distinct {
    private Distinct() {}

    public static void main(String[] arguments) {
      int[] ids = new int[2];
      Together.run(2, thread -> ids[thread] = get());
      assert ids[0] + ids[1] == 1 && get() == ids[0] : "a number is not one thread's own";
    }
  }

  /** This fails, though no more than two threads ever run. */
  static final class Outgrown {
    private Outgrown() {}

    public static void main(String[] arguments) {
      int[] visits = new int[2];
      for (int round = 0; round < 2; round++) {
        Together.run(2, thread -> visits[get()]++);
      }
    }
  }
}
