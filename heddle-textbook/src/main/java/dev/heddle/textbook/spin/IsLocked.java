package dev.heddle.textbook.spin;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.lock.ClhLock;
import dev.heddle.lock.McsLock;
import dev.heddle.textbook.internal.Together;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;

/**
 * Shows that three locks can tell whether they are held without being taken: a {@link TasLock} by
 * its flag, a {@link ClhLock} by the flag of its last node, and an {@link McsLock} by having one.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = IsLocked.class,
    id = "is-locked",
    bookSection = "exercise 91")
public final class IsLocked {
  private IsLocked() {}

  /** Asks one of the three, with and without a holder. Run it with assertions enabled. */
  public static void main(String[] arguments) {
    TasLock tas = new TasLock();
    ClhLock clh = new ClhLock(0);
    McsLock mcs = new McsLock(0);
    switch (ThreadLocalRandom.current().nextInt(3)) {
      case 0 -> ask(tas, tas::isLocked);
      case 1 -> ask(clh, clh::isLocked);
      default -> ask(mcs, mcs::isLocked);
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // A failed assertion ends the program.
  private static void ask(Lock lock, BooleanSupplier isLocked) {
    Together.run(
        2,
        thread -> {
          lock.lock();
          assert isLocked.getAsBoolean() : "a held lock looks free";
          lock.unlock();
        });
    assert !isLocked.getAsBoolean() : "a free lock looks held";
  }
}
