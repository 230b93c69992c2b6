package dev.heddle.textbook.pool;

import static dev.heddle.Property.DEADLOCK_FREE;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Broken: two workers lock the shorter queue first. Sizes change, so they can disagree on which
 * that is.
 */
@Guarantee(
    fails = DEADLOCK_FREE,
    program = BalanceBySize.class,
    id = "balance-lock-by-size",
    bookSection = "exercise 192")
public final class BalanceBySize {
  private final AtomicInteger size = new AtomicInteger();

  private BalanceBySize() {}

  /** Lets two workers each add a task and balance. */
  public static void main(String[] arguments) {
    BalanceBySize[] queues = {new BalanceBySize(), new BalanceBySize()};
    Together.run(
        2,
        worker -> {
          queues[worker].size.addAndGet(1 + worker);
          queues[worker].balanceWith(queues[1 - worker]);
        });
  }

  private void balanceWith(BalanceBySize other) {
    BalanceBySize shorter = size.get() < other.size.get() ? this : other; // The fault.
    BalanceBySize longer = shorter == this ? other : this;
    synchronized (shorter) {
      synchronized (longer) {
        int moved = (longer.size.get() - shorter.size.get()) / 2;
        longer.size.addAndGet(-moved);
        shorter.size.addAndGet(moved);
      }
    }
  }
}
