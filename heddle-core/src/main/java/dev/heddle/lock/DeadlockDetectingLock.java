package dev.heddle.lock;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Patience;
import dev.heddle.internal.Waiting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock that throws {@link DeadlockException} at the thread whose wait would close a
 * cycle, to use in place of {@code ReentrantLock}. That thread keeps the locks that it holds, and
 * the others go on once it releases them. Every cycle of these locks is reported, and nothing else:
 * opposite orders that happen not to meet are no error. It is not fair.
 *
 * <p>A timed {@code tryLock} ends by itself, so it is part of no deadlock and never throws one. A
 * thread that awaits a condition counts as waiting for its lock, without which it cannot return.
 * Cycles through monitors or other kinds of lock go unseen.
 *
 * <p>A free lock costs what a {@link ReentrantMutex} does. A thread that has to wait takes one
 * monitor, which all these locks share, before and after.
 */
@Guarantee(
    value = {MUTUAL_EXCLUSION, DEADLOCK_FREE},
    constructorArguments = "\"a\", 0",
    threads = 2,
    id = "deadlock-detection")
public final class DeadlockDetectingLock extends ReentrantOwnedLock {
  // Invariant: following AWAITED from a thread to a lock, and from there to its owner, never goes
  // round. A thread becomes an owner only while it is not in AWAITED, so only a new entry could
  // close a cycle, and each is checked.
  // Ordering: AWAITED's monitor guards it, and publishes all that a thread in it wrote to owner
  // fields, which it leaves alone until it is out. So those are exact; any other ends the search.
  private static final Map<Thread, DeadlockDetectingLock> AWAITED = new HashMap<>();

  private final @Nullable String name;

  /** Creates a free lock, which exceptions call by its class and identity. */
  public DeadlockDetectingLock() {
    super(false, Waiting.ROUNDS_BEFORE_PARKING);
    this.name = null;
  }

  /** Creates a free lock, which exceptions call by this name. */
  public DeadlockDetectingLock(String name) {
    this(name, Waiting.ROUNDS_BEFORE_PARKING);
  }

  /** Creates a free, named lock whose waiters spin for this many rounds before they park. */
  public DeadlockDetectingLock(String name, int spins) {
    super(false, spins);
    this.name = requireNonNull(name, "name");
  }

  @Override
  String name() {
    return name == null ? super.name() : name;
  }

  @Override
  boolean acquire(Patience patience) {
    if (patience.isTimed()) {
      return super.acquire(patience);
    }
    if (tryAcquire()) {
      return true;
    }
    synchronized (AWAITED) {
      requireNoCycle();
      AWAITED.put(Thread.currentThread(), this);
    }
    try {
      return super.acquire(patience);
    } finally {
      forgetWait();
    }
  }

  @Override
  int suspend() {
    synchronized (AWAITED) { // As one step, or the next owner could miss this thread's wait.
      AWAITED.put(Thread.currentThread(), this);
      return super.suspend();
    }
  }

  @Override
  Turn takeTurn() {
    Turn turn = super.takeTurn();
    return () -> {
      try {
        turn.await();
      } finally {
        forgetWait();
      }
    };
  }

  private static void forgetWait() {
    synchronized (AWAITED) {
      AWAITED.remove(Thread.currentThread());
    }
  }

  private void requireNoCycle() {
    Thread holder = owner();
    for (var next = AWAITED.get(holder); next != null; next = AWAITED.get(holder)) {
      holder = next.owner();
    }
    if (Thread.currentThread().equals(holder)) {
      throw new DeadlockException(cycle());
    }
  }

  private List<DeadlockException.Wait> cycle() {
    List<DeadlockException.Wait> cycle = new ArrayList<>();
    Thread waiter = Thread.currentThread();
    for (DeadlockDetectingLock lock = this; lock != null; lock = AWAITED.get(waiter)) {
      Thread holder = requireNonNull(lock.owner());
      cycle.add(new DeadlockException.Wait(waiter.getName(), lock.name(), holder.getName()));
      waiter = holder;
    }
    return cycle;
  }
}
