package dev.heddle.textbook.mutex;

import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.textbook.internal.Together;
import java.util.Arrays;

/**
 * Gives each of n threads its own name below n(n + 1) / 2, with reads and writes alone. A thread
 * walks a triangle of {@link Bouncer}s from the corner, and is named after the one where it stops.
 *
 * <p>Moir and Anderson, "Wait-Free Algorithms for Fast, Long-Lived Renaming", Science of Computer
 * Programming 25(1), 1995.
 */
@Guarantee(
    value = NO_EXCEPTION,
    program = BouncerRenaming.DistinctNames.class,
    id = "bouncer-renaming",
    bookSection = "exercise 17")
@Guarantee(value = WAIT_FREE, operations = "name", constructorArguments = "n", threads = 2)
public final class BouncerRenaming {
  // Invariant: at most n - d threads reach any bouncer that is d steps from the corner.
  private final int threads;
  private final Bouncer[] bouncers;

  @SuppressWarnings("ThreadLocalUsage") // Each object needs its own.
  private final ThreadLocal<Integer> names = new ThreadLocal<>();

  /** Creates the names for this many threads. */
  public BouncerRenaming(int threads) {
    this.threads = Arguments.atLeast(1, threads, "threads");
    bouncers = new Bouncer[threads * (threads + 1) / 2];
    Arrays.setAll(bouncers, name -> new Bouncer());
  }

  /**
   * Returns the caller's name, which is the same each time.
   *
   * @throws IllegalStateException if more than n threads have called, and this one found no name
   */
  public int name() {
    if (names.get() == null) {
      names.set(walk());
    }
    return names.get();
  }

  private int walk() {
    int row = 0;
    for (int steps = 0; steps < threads; steps++) {
      int name = steps * (steps + 1) / 2 + row;
      Bouncer.Way way = bouncers[name].visit();
      if (way == Bouncer.Way.STOP) {
        return name;
      }
      row += way == Bouncer.Way.DOWN ? 1 : 0;
    }
    throw new IllegalStateException("more than " + threads + " threads have asked for a name");
  }

  static final class DistinctNames {
    private DistinctNames() {}

    public static void main(String[] arguments) {
      BouncerRenaming renaming = new BouncerRenaming(3);
      int[] names = new int[3];
      Together.run(3, thread -> names[thread] = renaming.name());
      assert names[0] != names[1] && names[1] != names[2] && names[2] != names[0]
          : "two threads got one name";
    }
  }
}
