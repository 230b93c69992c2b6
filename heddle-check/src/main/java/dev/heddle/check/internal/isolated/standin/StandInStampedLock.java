package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.model.Cell;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.model.Transition;
import java.io.Serializable;
import java.lang.invoke.VarHandle;

/** Stands in for {@code StampedLock}. A method that it lacks brings in the real one. */
public class StandInStampedLock implements Serializable {
  private static final long serialVersionUID = 1L;

  // The layout is the JDK's: a count of readers, then a version that is odd while a writer is in.
  private static final long READERS = 127;
  private static final long WRITER = 128;
  private static final long ORIGIN = 256;

  private static final Transition WRITE =
      Transition.of("lock")
          .whenClear(WRITER | READERS)
          .otherwise("fail to lock", "for the write stamp of");
  private static final Transition READ =
      Transition.of("read-lock")
          .whenClear(WRITER)
          .otherwise("fail to read-lock", "for a read stamp of");
  private static final Transition STOP_WRITING = Transition.of("unlock");
  private static final Transition STOP_READING = Transition.of("read-unlock");

  private final transient Cell state = Sync.newCell(this, ORIGIN, Shortcut.MODELLED_LOCKS);

  {
    Sync.hideRetries(Shortcut.MODELLED_LOCKS);
  }

  public long writeLock() {
    return stampForWriter(Sync.FOR_EVER);
  }

  public long tryWriteLock() {
    return stampForWriter(0);
  }

  public long readLock() {
    return stampForReader(Sync.FOR_EVER);
  }

  public long tryReadLock() {
    return stampForReader(0);
  }

  public long tryOptimisticRead() {
    long seen = Sync.attempt(state, Transition.INSPECT, 0);
    return (seen & WRITER) == 0 ? seen & ~READERS : 0;
  }

  public boolean validate(long stamp) {
    VarHandle.acquireFence();
    return (Sync.attempt(state, Transition.INSPECT, 0) & ~READERS) == (stamp & ~READERS);
  }

  public void unlockWrite(long stamp) {
    release((stamp & WRITER) != 0, STOP_WRITING.when(-1, stamp, stamp), WRITER);
  }

  public void unlockRead(long stamp) {
    long version = stamp & ~READERS;
    release((stamp & READERS) != 0, STOP_READING.when(-1, version + 1, version + READERS), -1);
    Sync.addReadStamps(-1);
  }

  public void unlock(long stamp) {
    if ((stamp & WRITER) != 0) {
      unlockWrite(stamp);
    } else {
      unlockRead(stamp);
    }
  }

  private long stampForWriter(long nanos) {
    long stamp = stampIf(Sync.await(state, WRITE, WRITER, nanos));
    VarHandle.releaseFence(); // An optimistic reader that sees what follows must fail to validate.
    return stamp;
  }

  private long stampForReader(long nanos) {
    long stamp = stampIf(Sync.await(state, READ, 1, nanos));
    Sync.requireRoom(state, READERS);
    Sync.addReadStamps(stamp == 0 ? 0 : 1);
    return stamp;
  }

  private long stampIf(boolean acquired) {
    return acquired ? Sync.valueAfterStep(state) : 0;
  }

  private void release(boolean isRightKind, Transition transition, long operand) {
    if (!isRightKind || !Sync.await(state, transition, operand, 0)) {
      throw new IllegalMonitorStateException();
    }
  }

  @Override
  public String toString() {
    return Sync.realText(Shortcut.MODELLED_LOCKS);
  }
}
