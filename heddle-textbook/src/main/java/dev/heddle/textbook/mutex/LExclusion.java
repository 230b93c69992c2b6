package dev.heddle.textbook.mutex;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Waiting;
import dev.heddle.textbook.internal.ThreadIds;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Lets at most l of n threads in at once: each of n - l levels holds back one more thread. Fewer
 * than l threads that stop inside keep nobody else out.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE, STARVATION_FREE},
    constructorArguments = "3, 2",
    permits = 2,
    id = "l-exclusion",
    bookSection = "exercise 14")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    when = "with a thread stopped inside",
    program = LExclusion.OneStaysInside.class)
public final class LExclusion {
  // Invariant: at most n - k threads are past level k.
  private final ThreadIds ids;
  private final AtomicIntegerArray levels;
  private final AtomicIntegerArray victims;

  /** Creates a section for {@code permits} of this many threads. */
  public LExclusion(int threads, int permits) {
    ids = new ThreadIds(threads);
    levels = new AtomicIntegerArray(threads);
    victims =
        new AtomicIntegerArray(Math.max(threads - Arguments.atLeast(1, permits, "permits"), 0) + 1);
  }

  /** Waits for room, and enters. */
  public void enter() {
    int me = ids.get();
    for (int level = 1; level < victims.length(); level++) {
      levels.set(me, level);
      victims.set(level, me);
      int round = 0;
      while (victims.get(level) == me && othersAtOrAbove(level, me) >= ids.threads() - level) {
        round = Waiting.pause(round);
      }
    }
  }

  private int othersAtOrAbove(int level, int me) {
    int count = 0;
    for (int other = 0; other < ids.threads(); other++) {
      if (other != me && levels.get(other) >= level) {
        count++;
      }
    }
    return count;
  }

  /** Leaves. */
  public void exit() {
    levels.set(ids.get(), 0);
  }

  static final class OneStaysInside {
    private OneStaysInside() {}

    public static void main(String[] arguments) {
      LExclusion section = new LExclusion(3, 2);
      Together.Task pass =
          () -> {
            section.enter();
            section.exit();
          };
      Together.run(section::enter, pass, pass);
    }
  }
}
