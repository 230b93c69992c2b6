package dev.heddle.textbook.barrier;

import dev.heddle.textbook.internal.Together;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Workers that steal each other's tasks until a {@link TerminationDetector} tells them to stop. */
final class Thieves {
  private final TerminationDetector detector;
  private final boolean activeBeforeStealing;
  private final AtomicIntegerArray queued;
  private final AtomicInteger unfinished = new AtomicInteger();

  Thieves(TerminationDetector detector, boolean activeBeforeStealing, int... tasks) {
    this.detector = detector;
    this.activeBeforeStealing = activeBeforeStealing;
    this.queued = new AtomicIntegerArray(tasks);
    for (int count : tasks) {
      unfinished.addAndGet(count);
    }
  }

  void run() {
    Together.run(queued.length(), this::work);
  }

  private void work(int me) {
    while (take(me)) {
      unfinished.decrementAndGet();
    }
    detector.setActive(me, false);
    while (!detector.isTerminated()) {
      for (int victim = 0; victim < queued.length(); victim++) {
        // Thieves that tried empty victims could keep each other from ever seeing all idle.
        if (victim != me && queued.get(victim) > 0) {
          steal(me, victim);
        }
      }
    }
    assert unfinished.get() == 0 : "termination was reported with work in hand";
  }

  private void steal(int me, int victim) {
    if (!activeBeforeStealing && !take(victim)) {
      return;
    }
    detector.setActive(me, true);
    if (!activeBeforeStealing || take(victim)) {
      unfinished.decrementAndGet();
    }
    detector.setActive(me, false);
  }

  private boolean take(int worker) {
    return queued.getAndDecrement(worker) > 0;
  }
}
