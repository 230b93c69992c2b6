package dev.heddle.lock;

import static dev.heddle.MemoryModel.SC;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.FIRST_COME_FIRST_SERVED;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fair lock whose waiters may give up: timed and interruptible calls wait in the same line as
 * {@code lock}. It is the fair lock to choose by default. It is not reentrant, and allocates one
 * small node for each acquisition.
 *
 * <p>Scott, "Non-Blocking Timeout in Scalable Queue-Based Spin Locks", PODC 2002.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE, STARVATION_FREE, FIRST_COME_FIRST_SERVED},
    constructorArguments = "0",
    id = "timeout-lock",
    bookSection = "7.6")
@Guarantee(value = WAIT_FREE, methods = "unlock", constructorArguments = "0", threads = 2)
@Guarantee(value = WAIT_FREE, methods = "tryLock", when = "once its time is up", holdsUnder = SC)
public final class AbortableClhLock extends ParkingLock {
  private final ClhQueue queue = new ClhQueue();
  private final int spins;
  private ClhQueue.@Nullable Place held; // Guarded by this lock.

  /** Creates a free lock whose waiters spin for about as long as parking would take. */
  public AbortableClhLock() {
    this(Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a free lock whose waiters spin or yield for this many rounds before they park. */
  public AbortableClhLock(int spins) {
    this.spins = Arguments.atLeast(0, spins, "spins");
  }

  @Override
  boolean tryAcquire() {
    return hold(queue.tryEnter());
  }

  @Override
  boolean acquire(Patience patience) {
    return hold(queue.enter(spins, patience, ownership));
  }

  @Override
  Turn takeTurn() {
    ClhQueue.Place place = new ClhQueue.Place();
    ClhQueue.Place ahead = queue.join(place);
    return () -> {
      queue.reachFront(place, ahead, spins, Patience.ENDLESS, ownership);
      held = place;
    };
  }

  @Override
  List<Thread> sleepers() {
    return queue.sleepers();
  }

  private boolean hold(ClhQueue.@Nullable Place place) {
    if (place == null) {
      return false;
    }
    held = place;
    return true;
  }

  @Override
  void release() {
    requireNonNull(held).open();
  }

  @Override
  public boolean isLocked() {
    return !queue.isEmpty();
  }
}
