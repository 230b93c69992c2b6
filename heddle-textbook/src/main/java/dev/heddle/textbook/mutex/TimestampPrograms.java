package dev.heddle.textbook.mutex;

import dev.heddle.textbook.internal.Together;
import java.util.concurrent.ThreadLocalRandom;

/** Three threads that relabel, for the guarantees of the two kinds of {@link Timestamps}. */
final class TimestampPrograms {
  private static final int THREADS = 3;

  private TimestampPrograms() {}

  private static void requireNoCycle(Timestamps labels) {
    boolean first = labels.precedes(0, 1);
    assert first != labels.precedes(1, 2) || first != labels.precedes(2, 0)
        : "the labels form a cycle";
  }

  private static void relabelInTurn(Timestamps labels) {
    for (int turn = 0; turn < 6; turn++) {
      int thread = ThreadLocalRandom.current().nextInt(THREADS);
      labels.relabel(thread);
      for (int other = 0; other < THREADS; other++) {
        assert other == thread || labels.precedes(other, thread) : "the newest label is not last";
      }
      requireNoCycle(labels);
    }
  }

  private static void relabelAtOnce(Timestamps labels) {
    Together.run(
        THREADS,
        thread -> {
          labels.relabel(thread);
          if (thread == 0) {
            labels.relabel(thread);
          }
        });
    requireNoCycle(labels);
  }

  static final class BoundedInTurn {
    private BoundedInTurn() {}

    public static void main(String[] arguments) {
      relabelInTurn(new BoundedTimestamps(THREADS));
    }
  }

  static final class BoundedAtOnce {
    private BoundedAtOnce() {}

    public static void main(String[] arguments) {
      relabelAtOnce(new BoundedTimestamps(THREADS));
    }
  }

  static final class UnboundedInTurn {
    private UnboundedInTurn() {}

    public static void main(String[] arguments) {
      relabelInTurn(new UnboundedTimestamps(THREADS));
    }
  }

  static final class UnboundedAtOnce {
    private UnboundedAtOnce() {}

    public static void main(String[] arguments) {
      relabelAtOnce(new UnboundedTimestamps(THREADS));
    }
  }
}
