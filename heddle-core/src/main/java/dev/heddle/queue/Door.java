package dev.heddle.queue;

import dev.heddle.internal.Patience;
import dev.heddle.internal.SpinLock;
import dev.heddle.internal.Turnstile;
import dev.heddle.internal.WaitSlot;
import dev.heddle.internal.Waiting;
import java.util.function.BooleanSupplier;

/**
 * One end of a {@link RingBlockingQueue}: its lock, and the threads that wait for it to be ready.
 */
final class Door extends WaitSlot {
  // Invariant: of the threads that have spun in vain, the one whose turn it is waits in this slot,
  // and the rest wait in line. So an element wakes one thread, and finding none costs one read.
  // Progress: whoever gets its turn looks before it parks, so nothing is lost if the last one gave
  // up.
  final SpinLock lock = new SpinLock();
  private final Turnstile line = new Turnstile(false);
  private final BooleanSupplier seemsReady;
  private final int spins;

  Door(BooleanSupplier seemsReady, int spins) {
    this.seemsReady = seemsReady;
    this.spins = spins;
  }

  @Override
  protected boolean isReady() {
    return seemsReady.getAsBoolean();
  }

  /** Waits until it is worth trying again, and returns true; or false if the time is up. */
  boolean await(Patience patience) throws InterruptedException {
    for (int round = 0; round < spins && !patience.isSpent(); ) {
      round = Waiting.lingerBeforeParking(round);
      if (isReady()) {
        return true;
      }
    }
    if (!patience.isSpent() && sleepInLine(patience)) {
      return true;
    }
    Patience.throwIfInterrupted();
    return false;
  }

  private boolean sleepInLine(Patience patience) throws InterruptedException {
    return line.pass(patience, left -> await(0, left) ? this : null) != null;
  }
}
