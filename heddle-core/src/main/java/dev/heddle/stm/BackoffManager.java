package dev.heddle.stm;

import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Backoff;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Waits for random times that double, and then aborts the rival. Two transactions may abort each
 * other for ever.
 */
@Guarantee(
    value = OBSTRUCTION_FREE,
    fails = LOCK_FREE,
    id = {"backoff-manager", "contention-managers"},
    bookSection = "18.3.5")
public final class BackoffManager extends ContentionManager {
  private final int mostWaits;

  /** Creates one whose waits add up to some tens of microseconds. */
  public BackoffManager() {
    this(10);
  }

  /** Creates one that waits this often, at most 30 times. */
  public BackoffManager(int waits) {
    mostWaits = Arguments.within(0, 30, waits, "waits");
  }

  @Override
  boolean beats(Dstm.Attempt self, Dstm.Attempt rival, int waits) {
    return waits == mostWaits;
  }

  @Override
  int await(Dstm.Attempt self, Dstm.Attempt rival, int waits) {
    pause(waits);
    return waits + 1;
  }

  private static void pause(int waits) {
    Backoff.spin(1 + ThreadLocalRandom.current().nextInt(2 << waits));
  }
}
