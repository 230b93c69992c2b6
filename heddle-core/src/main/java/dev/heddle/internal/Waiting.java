package dev.heddle.internal;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * How to wait for another thread: spin while it is probably running, yield in case it needs this
 * core, and then sleep. To retry after a lost race, use {@link Backoff}.
 *
 * <pre>{@code
 * for (int round = 0; !ready; round = Waiting.pause(round)) {}
 * }</pre>
 */
public final class Waiting {
  /** The rounds of spinning, which together cost about as much as a context switch. */
  public static final int SPINS = 64;

  private static final int STRETCHES = 4;

  /** The spins in a stretch, which lasts as long as some dozens of uncontended calls. */
  private static final int STRETCH = 64;

  /** With more processors, a line of running threads is longer, and so is a wait in it. */
  private static final int YIELDS = 8 * Math.max(2, Runtime.getRuntime().availableProcessors());

  /** The rounds of spinning and yielding after which a waiter had better park. */
  public static final int ROUNDS_BEFORE_PARKING = SPINS + YIELDS;

  /** The first sleep; each doubles, up to about a millisecond. */
  private static final long SHORTEST_SLEEP_NANOS = 16_000;

  private static final int LAST_ROUND = ROUNDS_BEFORE_PARKING + 6;

  /** A yield that lasts longer gave the core to a thread that computes, for a whole time slice. */
  private static final long SLOW_YIELD_NANOS = 500_000;

  /** After a slow yield none is made for this many times as long, so that few are lost. */
  private static final int ABSTINENCE = 32;

  /** A collector's pause looks like a slow yield too, and must not have a lasting effect. */
  private static final long LONGEST_ABSTINENCE_NANOS = 200_000_000;

  // Both are hints about the machine, so a lost update does no harm.
  private static volatile boolean abstains;
  private static volatile long abstainsUntil;

  private Waiting() {}

  /**
   * Pauses for the given round, starting from zero, and returns the next round. It never parks for
   * long, so nobody need wake the caller. It leaves the interrupt status alone.
   */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  public static int pause(int round) {
    if (round < SPINS) {
      Thread.onSpinWait();
    } else {
      Thread.yield(); // Before a sleep too, which an interrupted thread would skip.
      if (round >= ROUNDS_BEFORE_PARKING) {
        LockSupport.parkNanos(SHORTEST_SLEEP_NANOS << (round - ROUNDS_BEFORE_PARKING));
      }
    }
    return Math.min(round + 1, LAST_ROUND);
  }

  /**
   * As {@link #pause}, but spins in a few long stretches. That suits a waiter whose every look
   * takes a cache line from a busy thread, which meanwhile gets a batch of work done.
   */
  public static int linger(int round) {
    if (round >= SPINS) {
      return pause(round);
    }
    for (int spin = 0; spin < STRETCH; spin++) {
      Thread.onSpinWait();
    }
    return round + SPINS / STRETCHES;
  }

  /**
   * Pauses for the given round of a waiter that will park and be woken, and returns the next round.
   * Once yields are slow it returns the largest int, to have the caller park: on a busy machine, a
   * thread that has parked gets a core back far sooner.
   */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  public static int beforeParking(int round) {
    if (round < SPINS) {
      Thread.onSpinWait();
      return round + 1;
    }
    long start = System.nanoTime();
    // Once in a wait, so that a waiter which spins on its own node reads nothing else.
    if (round == SPINS && abstains && start - abstainsUntil < 0) {
      return Integer.MAX_VALUE;
    }
    Thread.yield();
    long lost = System.nanoTime() - start;
    if (lost <= SLOW_YIELD_NANOS) {
      return round + 1;
    }
    abstainsUntil = start + lost + Math.min(ABSTINENCE * lost, LONGEST_ABSTINENCE_NANOS);
    abstains = true;
    return Integer.MAX_VALUE;
  }

  /** As {@link #beforeParking}, but spins as {@link #linger} does. */
  public static int lingerBeforeParking(int round) {
    return round < SPINS ? linger(round) : beforeParking(round);
  }

  /**
   * Pauses, from the given round on, until a wait that may be long is over. It sets any interrupt
   * aside until then, as an interrupted thread cannot sleep.
   */
  public static void until(int firstRound, BooleanSupplier isOver) {
    boolean interrupted = false;
    for (int round = firstRound; !isOver.getAsBoolean(); round = pause(round)) {
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
