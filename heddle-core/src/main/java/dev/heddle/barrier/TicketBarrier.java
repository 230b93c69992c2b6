package dev.heddle.barrier;

import static dev.heddle.Property.BARRIER_SAFE;
import static dev.heddle.Property.DEADLOCK_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Handles;
import dev.heddle.internal.PaddedLong;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A reusable barrier for any threads, which need not be the same in each phase. It waits and breaks
 * as {@code CyclicBarrier} does, but spins before it parks. What a thread did before its arrival
 * happens-before the action, and that before every return from that phase.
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
  // With an action, a phase takes one count more, which its last party adds after the action.
  // Meanwhile nobody arrives or gives up. A reset breaks the count, and installs a new one.
  // Progress: a CAS fails only because another thread has arrived or broken the barrier.
  private static final long BROKEN = Long.MIN_VALUE;
  private static final VarHandle CURRENT =
      Handles.field(MethodHandles.lookup(), "current", PaddedLong.class);

  private final int parties;
  private final int spins;
  private final @Nullable Runnable action;
  private final long countsPerPhase;
  private final Sleepers sleepers = new Sleepers();
  private volatile PaddedLong current = new PaddedLong();

  /** Creates a barrier for this many threads. */
  public TicketBarrier(int parties) {
    this(parties, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a barrier whose waiters spin or yield for this many rounds before they park. */
  public TicketBarrier(int parties, int spins) {
    this(parties, null, spins);
  }

  /**
   * Creates a barrier whose last party runs {@code action}, unless it is null, before any passes.
   * What the action throws breaks the barrier, and goes to that party.
   */
  public TicketBarrier(int parties, @Nullable Runnable action) {
    this(parties, action, Waiting.ROUNDS_BEFORE_PARKING);
  }

  TicketBarrier(int parties, @Nullable Runnable action, int spins) {
    this.action = action;
    this.countsPerPhase = action == null ? parties : parties + 1L;
    this.parties = Arguments.atLeast(1, parties, "parties");
    this.spins = Arguments.atLeast(0, spins, "spins");
  }

  /** Returns how many arrivals end a phase. */
  public int getParties() {
    return parties;
  }

  /** Tells whether a thread has given up, after which every call throws until a reset. */
  public boolean isBroken() {
    return current.get() < 0;
  }

  /** Returns how many parties are waiting. It is for monitoring, as that may change at once. */
  public int getNumberWaiting() {
    long count = current.get();
    return count < 0 ? 0 : (int) (count % countsPerPhase);
  }

  /** Makes the barrier as new. The parties that are waiting get a BrokenBarrierException. */
  public void reset() {
    breakUp((PaddedLong) CURRENT.getAndSet(this, new PaddedLong()));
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
    PaddedLong arrivals = current;
    boolean interrupted = Thread.currentThread().isInterrupted();
    long ticket;
    do {
      for (ticket = requireWhole(arrivals.get());
          isInAction(ticket);
          ticket = requireWhole(arrivals.get())) {
        sleepers.sleep(arrivals, ticket, Patience.ENDLESS);
      }
    } while (!arrivals.compareAndSet(ticket, interrupted ? ticket | BROKEN : ticket + 1));
    long earlier = ticket % countsPerPhase;
    int later = interrupted ? -1 : parties - 1 - (int) earlier;
    if (later > 0) {
      return awaitCount(arrivals, ticket - earlier + countsPerPhase, patience) ? later : -1;
    }
    if (later == 0 && action != null) {
      act(action, arrivals, ticket + 1);
    }
    sleepers.wakeAll();
    return later;
  }

  private void act(Runnable task, PaddedLong arrivals, long count) throws BrokenBarrierException {
    try {
      task.run();
    } catch (Throwable thrown) {
      breakUp(arrivals);
      throw thrown;
    }
    if (!arrivals.compareAndSet(count, count + 1)) {
      throw new BrokenBarrierException("the barrier was reset during its action");
    }
  }

  private boolean isInAction(long count) {
    return action != null && count % countsPerPhase == parties;
  }

  private void breakUp(PaddedLong arrivals) {
    long count;
    do {
      count = arrivals.get();
    } while (!arrivals.compareAndSet(count, count | BROKEN));
    sleepers.wakeAll();
  }

  private boolean awaitCount(PaddedLong arrivals, long target, Patience patience)
      throws BrokenBarrierException {
    int round = 0;
    for (long seen = arrivals.get(); (seen & ~BROKEN) < target; seen = arrivals.get()) {
      Patience left = isInAction(requireWhole(seen)) ? Patience.ENDLESS : patience;
      if (left.isSpent()) {
        if (arrivals.compareAndSet(seen, seen | BROKEN)) {
          sleepers.wakeAll();
          return false;
        }
      } else if (round < spins) {
        round = Waiting.beforeParking(round);
      } else {
        sleepers.sleep(arrivals, seen, left);
      }
    }
    return true;
  }

  private static long requireWhole(long arrivals) throws BrokenBarrierException {
    if (arrivals < 0) {
      throw new BrokenBarrierException(
          "another party gave up, the action threw, or the barrier was reset");
    }
    return arrivals;
  }
}
