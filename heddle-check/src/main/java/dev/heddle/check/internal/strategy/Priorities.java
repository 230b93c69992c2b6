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

  /** Returns the highest of the first {@code count} of these threads. */
  int highest(int[] threads, int count, SplittableRandom random) {
    int best = threads[0];
    for (int i = 0; i < count; i++) {
      int thread = threads[i];
      reach(thread);
      if (priorities[thread] == UNDRAWN) {
        priorities[thread] = random.nextInt() >>> 1 | 1;
      }
      best = priorities[thread] > priorities[best] ? thread : best;
    }
    return best;
  }

  private void reach(int thread) {
    if (thread >= priorities.length) {
      priorities = Arrays.copyOf(priorities, 2 * thread);
    }
  }
}
