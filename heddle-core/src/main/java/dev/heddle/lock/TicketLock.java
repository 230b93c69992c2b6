package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/**
 * A fair lock of two counters, which allocates nothing. All waiters watch one counter and nobody
 * wakes them, so choose it for short critical sections and no more threads than cores. It is not
 * reentrant.
 *
 * <p>A ticket cannot be handed back. So timed and interruptible calls draw none until the lock is
 * free, and may never get it while others keep it busy; {@link AbortableClhLock} has no such limit.
 *
 * <p>Mellor-Crummey and Scott, "Algorithms for Scalable Synchronization on Shared-Memory
 * Multiprocessors", ACM TOCS 9(1), 1991.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE, STARVATION_FREE, FIRST_COME_FIRST_SERVED},
    id = "ticket-lock")
public final class TicketLock extends CommittedQueueLock {
  // Invariant: the tickets from serving up to next are out, and the first of them holds the lock.
  // They are compared only for equality, so wrapping round is harmless.
  // Ordering: only the holder writes serving, and its release store pairs with the waiters' reads.
  private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", long.class);
  private static final VarHandle SERVING =
      Handles.field(MethodHandles.lookup(), "serving", long.class);

  private volatile long next;
  private volatile long serving;

  /** Creates a free lock. */
  public TicketLock() {}

  @Override
  boolean tryAcquire() {
    long ticket = serving;
    return NEXT.compareAndSet(this, ticket, ticket + 1);
  }

  @Override
  void acquireInTurn() {
    awaitServing((long) NEXT.getAndAdd(this, 1L));
  }

  @Override
  Turn takeTurn() {
    long ticket = (long) NEXT.getAndAdd(this, 1L);
    return () -> awaitServing(ticket);
  }

  private void awaitServing(long ticket) {
    // The pauses start afresh whenever the line moves, so that only a stalled line sleeps.
    for (long seen = serving; seen != ticket; seen = serving) {
      long stalled = seen;
      LockSupport.setCurrentBlocker(ownership);
      // Only the next in line spins. The others' cores may be needed by those ahead.
      Waiting.until(ticket - seen == 1 ? 0 : Waiting.SPINS, () -> serving != stalled);
      LockSupport.setCurrentBlocker(null);
    }
  }

  @Override
  void release() {
    SERVING.setRelease(this, serving + 1);
  }

  @Override
  public boolean isLocked() {
    return serving != next;
  }
}
