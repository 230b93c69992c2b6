package dev.heddle.stm;

import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.OPACITY;
import static dev.heddle.Property.SERIALIZABLE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Handles;
import dev.heddle.internal.PaddedLong;
import dev.heddle.internal.Waiting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The engine of {@link Stm#dstm}.
 *
 * <p>Herlihy, Luchangco, Moir and Scherer, "Software Transactional Memory for Dynamic-Sized Data
 * Structures", PODC 2003.
 */
@Guarantee(
    value = {OPACITY, SERIALIZABLE},
    id = "free-object",
    bookSection = "18.3.7")
@Guarantee(value = OBSTRUCTION_FREE, fails = LOCK_FREE)
final class Dstm extends Engine {
  // Invariant: a cell's value is its locator's new one if the owner has committed, and else the
  // old. An attempt that is still active owns all that it has read, so that is consistent.
  // Ordering: new values are plain, as the CAS that commits their owner publishes them.

  enum Status {
    ACTIVE,
    COMMITTED,
    ABORTED
  }

  /** One run of a transaction. */
  static final class Attempt {
    private static final VarHandle STATUS =
        Handles.field(MethodHandles.lookup(), "status", Status.class);

    /** When its transaction first began, if the manager asks. */
    final long stamp;

    volatile int karma;
    volatile boolean waiting;

    /** The attempt that aborted it, if the manager goes by stamps. */
    volatile @Nullable Attempt victor;

    private volatile Status status = Status.ACTIVE;

    private Attempt(long stamp) {
      this.stamp = stamp;
    }

    private boolean finish(Status outcome) {
      return STATUS.compareAndSet(this, Status.ACTIVE, outcome);
    }
  }

  /** A value that one commit wrote. It is compared by identity. */
  private static final class Version {
    final long number;
    final @Nullable Object object;

    Version(long number, @Nullable Object object) {
      this.number = number;
      this.object = object;
    }
  }

  static final class Locator {
    private final Attempt owner;
    private final Version old;
    private Version written;

    private Locator(Attempt owner, Version old) {
      this.owner = owner;
      this.old = old;
      written = old;
    }
  }

  private final ContentionManager manager;
  private final PaddedLong stamps = new PaddedLong();

  Dstm(ContentionManager manager) {
    this.manager = manager;
  }

  @Override
  int mostAborts() {
    return 1;
  }

  @Override
  void begin(Transaction transaction, int aborts) {
    Attempt last = transaction.attempt;
    if (last != null) {
      yieldToVictor(last);
    }
    Attempt next =
        new Attempt(last != null ? last.stamp : manager.needsStamps() ? stamps.getAndAdd(1) : 0);
    if (last != null) {
      manager.inherit(next, last);
    }
    transaction.attempt = next;
  }

  @Override
  boolean read(Transaction transaction, Cell cell) {
    Locator locator = open(transaction, cell);
    if (locator != null) {
      transaction.number = locator.old.number;
      transaction.object = locator.old.object;
      transaction.reads.add(cell, 0, locator.old);
    }
    return locator != null;
  }

  @Override
  boolean prepareWrite(Transaction transaction, Cell cell) {
    return open(transaction, cell) != null;
  }

  @Override
  boolean commit(Transaction transaction) {
    for (int index = 0; index < transaction.writes.size(); index++) {
      WriteLog.Entry entry = transaction.writes.get(index);
      Locator locator = requireNonNull(entry.cell().locator);
      if (locator.owner != transaction.attempt) {
        return false;
      }
      locator.written = new Version(entry.number, entry.object);
    }
    return requireNonNull(transaction.attempt)
        .finish(Status.COMMITTED); // It takes effect on success.
  }

  @Override
  void end(Transaction transaction) {
    requireNonNull(transaction.attempt).finish(Status.ABORTED);
  }

  @Override
  boolean hasChanged(ReadLog reads, int index) {
    Cell cell = reads.cell(index);
    Locator locator = requireNonNull(cell.locator);
    return valueIn(cell, locator, locator.owner.status) != reads.token(index);
  }

  /** Returns the attempt's own locator of a cell, or null if the attempt has been aborted. */
  private @Nullable Locator open(Transaction transaction, Cell cell) {
    Attempt self = requireNonNull(transaction.attempt);
    while (true) {
      Locator found = cell.locator;
      if (self.status != Status.ACTIVE) {
        return null;
      }
      if (found != null && found.owner == self) {
        return found;
      }
      Status theirs = found == null ? Status.ABORTED : found.owner.status;
      if (found != null && theirs == Status.ACTIVE) {
        contend(self, found.owner);
      } else if (Cell.LOCATOR.compareAndSet(
          cell, found, new Locator(self, valueIn(cell, found, theirs)))) {
        manager.opened(self);
      }
    }
  }

  /** Returns once one of the two is no longer active. */
  private void contend(Attempt self, Attempt rival) {
    for (int waits = 0; !manager.beats(self, rival, waits); ) {
      waits = manager.await(self, rival, waits);
      if (!isActive(self) || !isActive(rival)) {
        return;
      }
    }
    if (manager.needsStamps()) {
      rival.victor = self;
    }
    rival.finish(Status.ABORTED);
  }

  // Or the loser could take the cell back each time, just before the winner does.
  private static void yieldToVictor(Attempt loser) {
    Attempt victor = loser.victor;
    if (victor != null) {
      Waiting.until(0, () -> !isActive(victor));
      loser.victor = null;
    }
  }

  private static Version valueIn(Cell cell, @Nullable Locator locator, Status owners) {
    if (locator == null) {
      return new Version(cell.number, cell.object);
    }
    return owners == Status.COMMITTED ? locator.written : locator.old;
  }

  static boolean isActive(Attempt attempt) {
    return attempt.status == Status.ACTIVE;
  }
}
