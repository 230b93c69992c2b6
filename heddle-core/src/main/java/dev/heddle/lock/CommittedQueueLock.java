package dev.heddle.lock;

import dev.heddle.internal.Patience;

/** A fair lock whose waiters cannot leave the line, so that a call that may give up never joins. */
abstract class CommittedQueueLock extends OwnedLock {
  private final Pollers pollers = new Pollers();

  /** Joins the line, and waits to reach its front. */
  abstract void acquireInTurn();

  @Override
  abstract Turn takeTurn();

  @Override
  final boolean acquire(Patience patience) {
    if (patience.isEndless()) {
      acquireInTurn();
      return true;
    }
    return pollers.acquire(this, patience);
  }
}
