package dev.heddle.check.internal.strategy;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A random priority for each thread, which is drawn when it is first needed. */
final class Priorities {
  private static final int UNDRAWN = 0;

  private int[] priorities = new int[16];
  private int lowest;

  void clear() {
    Arrays.fill(priorities, UNDRAWN);
    lowest = UNDRAWN;
  }

  /** Puts a thread below all others. */
  void demote(int thread) {
    reach(thread);
    priorities[thread] = --lowest;
  }

  void redraw(int thread) {
    reach(thread);
    priorities[thread] = UNDRAWN;
  }

  int of(int thread, SplittableRandom random) {
    reach(thread);
    if (priorities[thread] == UNDRAWN) {
      priorities[thread] = random.nextInt() >>> 1 | 1;
    }
    return priorities[thread];
  }

  /** Returns the highest of the first {@code count} of these threads. */
  int highest(int[] threads, int count, SplittableRandom random) {
    int best = threads[0];
    int highest = of(best, random);
    for (int i = 1; i < count; i++) {
      int priority = of(threads[i], random);
      if (priority > highest) {
        best = threads[i];
        highest = priority;
      }
    }
    return best;
  }

  private void reach(int thread) {
    if (thread >= priorities.length) {
      priorities = Arrays.copyOf(priorities, 2 * thread);
    }
  }
}
