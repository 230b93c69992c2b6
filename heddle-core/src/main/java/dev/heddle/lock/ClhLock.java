package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A fair lock in which each waiter watches the node of the thread ahead, and parks if that takes
 * long. It is not reentrant, and allocates one small node for each acquisition.
 *
 * <p>A waiter cannot leave the line. So timed and interruptible calls join it only when the lock is
 * free, and may never get it while others keep it busy; {@link AbortableClhLock} has no such limit.
 *
 * <p>Magnusson, Landin and Hagersten, "Queue Locks on Cache Coherent Multiprocessors", IPPS 1994,
 * and independently Craig, 1993.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE, STARVATION_FREE, FIRST_COME_FIRST_SERVED},
    constructorArguments = "0",
    id = "clh-lock",
    bookSection = "7.5.2")
@Guarantee(value = WAIT_FREE, methods = "unlock", constructorArguments = "0", threads = 2)
public final class ClhLock extends CommittedQueueLock {
  // Invariant: each thread opens its own gate when it unlocks, and holds the lock from when the
  // gate that it displaced from tail is open. No gate is used twice, so there is no ABA, and
  // nothing need be kept for a thread between its acquisitions.
  // Progress: the swap fixes the order.
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Gate.class);

  private final int spins;
  private Gate held = new Gate(); // Guarded by this lock.
  private volatile Gate tail = held;

  /** Creates a free lock whose waiters spin for about as long as parking would take. */
  public ClhLock() {
    this(Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a free lock whose waiters spin or yield for this many rounds before they park. */
  public ClhLock(int spins) {
    this.spins = Arguments.atLeast(0, spins, "spins");
    held.open();
  }

  @Override
  boolean tryAcquire() {
    Gate last = tail;
    Gate own = new Gate();
    if (!last.isReady() || !TAIL.compareAndSet(this, last, own)) {
      return false;
    }
    held = own;
    return true;
  }

  @Override
  void acquireInTurn() {
    Gate own = new Gate();
    follow((Gate) TAIL.getAndSet(this, own), own);
  }

  @Override
  Turn takeTurn() {
    Gate own = new Gate();
    Gate predecessor = (Gate) TAIL.getAndSet(this, own);
    return () -> follow(predecessor, own);
  }

  private void follow(Gate predecessor, Gate own) {
    predecessor.await(spins, Patience.ENDLESS, ownership);
    held = own;
  }

  /** Does nothing, as this lock is chosen for how few shared accesses a hand-over takes. */
  @Override
  void show(@Nullable Thread holder) {}

  @Override
  void release() {
    held.open();
  }

  @Override
  public boolean isLocked() {
    return !tail.isReady();
  }
}
