package dev.heddle.textbook.deadlock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.textbook.internal.Together;
import java.util.List;
import java.util.function.Function;

/**
 * Lends units of several resources whenever they are free, and finds the threads that are
 * deadlocked by reducing what each holds and waits for. That is exact on a snapshot of one instant.
 * A snapshot taken a thread at a time can join waits that never coincided into a false cycle.
 *
 * <p>Coffman, Elphick and Shoshani, "System Deadlocks", ACM Computing Surveys 3(2), 1971.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = DeadlockDetector.NoFalseCycle.class,
    id = "deadlock-detector")
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = DeadlockDetector.VictimGivesWay.class)
@Guarantee(
    fails = NO_EXCEPTION,
    when = "on a piecemeal snapshot",
    program = DeadlockDetector.Piecemeal.class)
public final class DeadlockDetector {
  private final int[] total;
  private final int[] free;
  private final int[][] held;
  private final int[][] wanted;

  /** Creates these units of each resource, for the threads from 0 to {@code threads - 1}. */
  public DeadlockDetector(int threads, int[] units) {
    total = Reduction.within(units, units);
    free = total.clone();
    held = new int[Arguments.atLeast(1, threads, "threads")][total.length];
    wanted = new int[threads][total.length];
  }

  /**
   * Lends {@code thread} these units and returns true, or records that it waits for them and
   * returns false. It waits until it asks again, or releases all.
   */
  public synchronized boolean request(int thread, int... units) {
    int[] asked = Reduction.within(total, units);
    boolean granted = Reduction.fits(asked, free);
    wanted[thread] = granted ? new int[total.length] : asked;
    if (granted) {
      Reduction.add(held[thread], asked, 1);
      Reduction.add(free, asked, -1);
    }
    return granted;
  }

  /** Takes back all that {@code thread} holds, and ends its wait. */
  public synchronized void releaseAll(int thread) {
    Reduction.add(free, held[thread], 1);
    held[thread] = new int[total.length];
    wanted[thread] = new int[total.length];
  }

  /** Returns the threads whose waits cannot end unless one of them gives way. */
  public synchronized List<Integer> deadlocked() {
    return Reduction.stuck(free, held, wanted);
  }

  private List<Integer> deadlockedPiecemeal() {
    int[] spare = total.clone();
    int[][] holds = new int[held.length][];
    int[][] wants = new int[held.length][];
    for (int thread = 0; thread < held.length; thread++) {
      synchronized (this) {
        holds[thread] = held[thread].clone();
        wants[thread] = wanted[thread];
      }
      Reduction.add(spare, holds[thread], -1);
    }
    return Reduction.stuck(spare, holds, wants);
  }

  /** Looks on while two threads wait for each other, but one after the other. */
  private static void lookOn(Function<DeadlockDetector, List<Integer>> look) {
    DeadlockDetector detector = new DeadlockDetector(2, new int[] {1, 1});
    detector.request(0, 1, 0);
    detector.request(1, 0, 1);
    detector.request(0, 0, 1);
    Together.run(
        () -> {
          List<Integer> reported = look.apply(detector);
          assert reported.isEmpty() : "a deadlock was reported that never was";
        },
        () -> {
          detector.releaseAll(0);
          detector.request(0, 1, 0);
          detector.request(1, 1, 0);
        });
  }

  static final class NoFalseCycle {
    private NoFalseCycle() {}

    public static void main(String[] arguments) {
      lookOn(DeadlockDetector::deadlocked);
    }
  }

  static final class Piecemeal {
    private Piecemeal() {}

    public static void main(String[] arguments) {
      lookOn(DeadlockDetector::deadlockedPiecemeal);
    }
  }

  /** Two threads each want a second of two units, and one is told just when both are waiting. */
  static final class VictimGivesWay {
    private VictimGivesWay() {}

    public static void main(String[] arguments) {
      DeadlockDetector detector = new DeadlockDetector(2, new int[] {2});
      detector.request(0, 1);
      detector.request(1, 1);
      boolean[] told = new boolean[2];
      Together.run(
          2,
          thread -> {
            told[thread] = !detector.request(thread, 1) && !detector.deadlocked().isEmpty();
            if (told[thread]) {
              detector.releaseAll(thread);
            }
          });
      assert told[0] || told[1] : "the deadlock was missed";
      assert detector.deadlocked().isEmpty() : "giving way did not end the deadlock";
    }
  }
}
