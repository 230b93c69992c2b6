package dev.heddle.lock;

import java.util.List;

/** A lock whose waiters park in a line that any of them can leave. */
abstract class ParkingLock extends OwnedLock {
  /** Returns the threads that have parked to wait for the lock. It is an estimate. */
  abstract List<Thread> sleepers();
}
