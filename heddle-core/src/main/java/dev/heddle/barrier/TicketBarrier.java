package dev.heddle.barrier;

import static dev.heddle.Property.BARRIER_SAFE;
import static dev.heddle.Property.DEADLOCK_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.PaddedLong;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A reusable barrier for any threads, which need not be the same in each phase. It waits and breaks
 * as {@code CyclicBarrier} does, but spins before it parks, has no action and cannot be reset. What
 * a thread did before its arrival happens-before every return from that phase.
 */
@Guarantee(
    value = {BARRIER_SAFE, DEADLOCK_FREE},
    constructorArguments = "n, 0",
    operations = "await()",
    id = "ticket-barrier",
    bookSection = "17.3")
public final class TicketBarrier {
  // Invariant: arrivals counts the calls so far, and phase k is over once it reaches (k + 1) times
  // parties. So the last arrival releases the others by the very CAS that counts it, and there is
  // nothing to reset. The sign bit says that the barrier is broken, and freezes the count.
  // Progress: a CAS fails only because another thread has arrived or broken the barrier.
  private static final long BROKEN = Long.MIN_VALUE;

  private final int parties;
  private final int spins;
  private final PaddedLong arrivals = new PaddedLong();
  private final Sleepers sleepers = new Sleepers();

  /** Creates a barrier for this many threads. */
  public TicketBarrier(int parties) {
    this(parties, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a barrier whose waiters spin or yield for this many rounds before they park. */
  public TicketBarrier(int parties, int spins) {
    this.parties = Arguments.atLeast(1, parties, "parties");
    this.spins = Arguments.atLeast(0, spins, "spins");
  }

  /** Returns how many arrivals end a phase. */
  public int getParties() {
    return parties;
  }

  /** Tells whether a thread has given up, after which every call throws. */
  public boolean isBroken() {
    return arrivals.get() < 0;
  }

  /**
   * Waits until all parties have arrived, and returns how many arrived after the caller.
   *
   * @throws InterruptedException if the caller is interrupted first, which breaks the barrier
   * @throws BrokenBarrierException if another thread gives up first, or already has
   */
  public int await() throws InterruptedException, BrokenBarrierException {
    int later = arrive(Patience.UNTIL_INTERRUPTED);
    if (later < 0) {
      Thread.interrupted();
      throw new InterruptedException();
    }
    return later;
  }

  /**
   * Does what {@link #await()} does, for at most the given time.
   *
   * @throws TimeoutException if the time runs out first, which breaks the barrier
   */
  public int await(long time, TimeUnit unit)
      throws InterruptedException, BrokenBarrierException, TimeoutException {
    int later = arrive(Patience.ofNanos(unit.toNanos(time)));
    if (later < 0) {
      Patience.throwIfInterrupted();
      throw new TimeoutException("fewer than " + parties + " parties arrived in time");
    }
    return later;
  }

  /** Returns the number of later arrivals, or -1 if the caller gave up and broke the barrier. */
  private int arrive(Patience patience) throws BrokenBarrierException {
    boolean interrupted = Thread.currentThread().isInterrupted();
    long ticket;
    do {
      ticket = requireWhole(arrivals.get());
    } while (!arrivals.compareAndSet(ticket, interrupted ? ticket | BROKEN : ticket + 1));
    int later = interrupted ? -1 : parties - 1 - (int) (ticket % parties);
    if (later > 0) {
      return awaitCount(ticket + 1 + later, patience) ? later : -1;
    }
    sleepers.wakeAll();
    return later;
  }

  private boolean awaitCount(long target, Patience patience) throws BrokenBarrierException {
    int round = 0;
    for (long seen = arrivals.get(); (seen & ~BROKEN) < target; seen = arrivals.get()) {
      requireWhole(seen);
      if (patience.isSpent()) {
        if (arrivals.compareAndSet(seen, seen | BROKEN)) {
          sleepers.wakeAll();
          return false;
        }
      } else if (round < spins) {
        Waiting.pause(Math.min(round++, Waiting.ROUNDS_BEFORE_PARKING - 1));
      } else {
        sleepers.sleep(arrivals, seen, patience);
      }
    }
    return true;
  }

  private static long requireWhole(long arrivals) throws BrokenBarrierException {
    if (arrivals < 0) {
      throw new BrokenBarrierException("another party was interrupted or timed out");
    }
    return arrivals;
  }
}
