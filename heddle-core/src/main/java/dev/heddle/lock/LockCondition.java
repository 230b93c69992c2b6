package dev.heddle.lock;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.heddle.internal.Handles;
import dev.heddle.internal.Patience;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Date;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** A condition of any {@link OwnedLock}. */
final class LockCondition implements Condition {
  // Invariant: waiters holds each await that no signal has taken out and that has not returned. The
  // lock guards it. One CAS decides whether an await was signalled or gave up, and a signal that
  // loses it goes on to the next. So no signal is lost, or spent on a thread that is leaving.
  // Ordering: a waiter's turn is plain, as opening its gate publishes it.
  private final OwnedLock lock;
  private final Queue<Waiter> waiters = new ArrayDeque<>(2);

  LockCondition(OwnedLock lock) {
    this.lock = lock;
  }

  @Override
  public void await() throws InterruptedException {
    blockOrThrow(Patience.UNTIL_INTERRUPTED);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return blockOrThrow(Patience.ofNanos(unit.toNanos(time)));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    Patience patience = Patience.ofNanos(nanos);
    blockOrThrow(patience);
    return patience.remainingNanos();
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // The interface's choice.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long now = System.currentTimeMillis();
    long millis = Math.max(deadline.getTime(), now) - now;
    return blockOrThrow(Patience.ofNanos(MILLISECONDS.toNanos(millis)));
  }

  @Override
  public void awaitUninterruptibly() {
    block(Patience.ENDLESS);
  }

  private boolean blockOrThrow(Patience patience) throws InterruptedException {
    Patience.throwIfInterrupted();
    if (block(patience)) {
      return true;
    }
    Patience.throwIfInterrupted();
    return false;
  }

  private boolean block(Patience patience) {
    lock.requireMayAwait();
    Waiter waiter = new Waiter();
    waiters.add(waiter);
    int saved = lock.suspend();
    if (!waiter.await(0, patience, this)) {
      if (waiter.decide()) {
        lock.resume(lock.takeTurn(), saved);
        waiters.remove(waiter);
        return false;
      }
      waiter.await(0, Patience.ENDLESS, this); // The signal came first, and is about to open it.
    }
    lock.resume(requireNonNull(waiter.turn), saved);
    return true;
  }

  @Override
  public void signal() {
    lock.requireHeld();
    for (Waiter oldest = waiters.poll(); oldest != null; oldest = waiters.poll()) {
      if (oldest.decide()) {
        oldest.turn = lock.takeTurn();
        oldest.open();
        return;
      }
    }
  }

  @Override
  public void signalAll() {
    do {
      signal();
    } while (!waiters.isEmpty());
  }

  /** Counts the threads that await a condition of {@code lock}, which the caller must hold. */
  static int countWaiters(OwnedLock lock, Condition condition) {
    if (!(requireNonNull(condition, "condition") instanceof LockCondition own
        && own.lock == lock)) {
      throw new IllegalArgumentException("the condition belongs to another lock than " + lock);
    }
    lock.requireHeld();
    int count = 0;
    for (Waiter waiter : own.waiters) {
      count += waiter.decided ? 0 : 1;
    }
    return count;
  }

  private static final class Waiter extends Gate {
    private static final VarHandle DECIDED =
        Handles.field(MethodHandles.lookup(), "decided", boolean.class);

    volatile boolean decided;
    OwnedLock.@Nullable Turn turn;

    /** Tells whether the caller is the first to end this wait. */
    boolean decide() {
      return DECIDED.compareAndSet(this, false, true);
    }
  }
}
