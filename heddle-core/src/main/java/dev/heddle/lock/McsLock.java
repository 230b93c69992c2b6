package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A fair lock in which each waiter watches a node of its own, which suits machines where remote
 * memory is slow, and parks if that takes long. Unlocking may wait for a thread that is just
 * joining the line. It is not reentrant, and allocates one small node for each acquisition.
 *
 * <p>A waiter cannot leave the line. So timed and interruptible calls join it only when the lock is
 * free, and may never get it while others keep it busy; {@link AbortableClhLock} has no such limit.
 *
 * <p>Mellor-Crummey and Scott, "Algorithms for Scalable Synchronization on Shared-Memory
 * Multiprocessors", ACM TOCS 9(1), 1991.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE, STARVATION_FREE, FIRST_COME_FIRST_SERVED},
    constructorArguments = "0",
    threads = 2,
    id = "mcs-lock",
    bookSection = "7.5.3")
@Guarantee(fails = WAIT_FREE, methods = "unlock", constructorArguments = "0", threads = 2)
public final class McsLock extends CommittedQueueLock {
  // Invariant: tail is null just when the lock is free. Otherwise the nodes from held to tail are
  // the line, though a thread links itself to its predecessor only after its swap.
  // Progress: the swap fixes the order, and the link follows it without waiting.
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Link.class);

  private final int spins;
  private volatile @Nullable Link tail;
  private @Nullable Link held; // Guarded by this lock.

  /** Creates a free lock whose waiters spin for about as long as parking would take. */
  public McsLock() {
    this(Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a free lock whose waiters spin or yield for this many rounds before they park. */
  public McsLock(int spins) {
    this.spins = Arguments.atLeast(0, spins, "spins");
  }

  @Override
  boolean tryAcquire() {
    Link own = new Link();
    if (!TAIL.compareAndSet(this, (Link) null, own)) {
      return false;
    }
    held = own;
    return true;
  }

  @Override
  void acquireInTurn() {
    Link own = new Link();
    awaitFront(own, join(own));
  }

  @Override
  Turn takeTurn() {
    Link own = new Link();
    boolean waits = join(own);
    return () -> awaitFront(own, waits);
  }

  /** Puts a node at the end of the line, and tells whether another is ahead of it. */
  private boolean join(Link own) {
    Link predecessor = (Link) TAIL.getAndSet(this, own);
    if (predecessor == null) {
      return false;
    }
    predecessor.successor = own;
    return true;
  }

  private void awaitFront(Link own, boolean waits) {
    if (waits) {
      own.await(spins, Patience.ENDLESS, ownership);
    }
    held = own;
  }

  /** Does nothing, as this lock is chosen for how few shared accesses a hand-over takes. */
  @Override
  void show(@Nullable Thread holder) {}

  @Override
  void release() {
    Link own = requireNonNull(held);
    held = null;
    Link successor = own.successor;
    if (successor == null && TAIL.compareAndSet(this, own, (Link) null)) {
      return;
    }
    for (int round = 0; successor == null; successor = own.successor) {
      round = Waiting.pause(round);
    }
    successor.open();
  }

  @Override
  public boolean isLocked() {
    return tail != null;
  }

  private static final class Link extends Gate {
    volatile @Nullable Link successor;
  }
}
