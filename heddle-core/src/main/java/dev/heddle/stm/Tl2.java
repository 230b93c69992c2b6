package dev.heddle.stm;

import static dev.heddle.MemoryModel.SC;
import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.OPACITY;
import static dev.heddle.Property.SERIALIZABLE;
import static dev.heddle.Property.STARVATION_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.PaddedLong;
import dev.heddle.internal.Waiting;
import dev.heddle.lock.ClhLock;
import java.util.concurrent.locks.Lock;

/**
 * The engine of {@link Stm#tl2()}.
 *
 * <p>Dice, Shalev and Shavit, "Transactional Locking II", DISC 2006.
 */
@Guarantee(
    value = {OPACITY, SERIALIZABLE, DEADLOCK_FREE},
    id = {"tl2", "version-clock"},
    bookSection = "18.3.8")
@Guarantee(value = STARVATION_FREE, fails = OBSTRUCTION_FREE, holdsUnder = SC)
final class Tl2 extends Engine {
  // Invariant: a cell's word is the even time of its last commit, plus one while it is locked. All
  // that an attempt has read was current at its snapshot. The clock is odd while one transaction
  // excludes the others, and a writer that then draws its time backs out.
  // Progress: those writers queue at the gate, so the exclusive one soon meets no lock.
  // Ordering: values are released and acquired, so a reader that sees a new one also sees the lock.
  // A word's release publishes the value.
  private static final long LOCKED = 1;
  private static final long EXCLUSIVE = 1;
  private static final long TICK = 2;
  private static final int USUAL_ABORTS = 16;

  private final PaddedLong clock = new PaddedLong();
  private final Lock gate;
  private final int mostAborts;

  Tl2() {
    this(USUAL_ABORTS, new ClhLock());
  }

  Tl2(int mostAborts, Lock gate) {
    this.mostAborts = mostAborts;
    this.gate = gate;
  }

  @Override
  int mostAborts() {
    return mostAborts;
  }

  @Override
  void begin(Transaction transaction, int aborts) {
    if (aborts == mostAborts) {
      gate.lock();
      transaction.exclusive = true;
      transaction.snapshot = clock.getAndAdd(EXCLUSIVE);
      return;
    }
    backOff(aborts);
    transaction.snapshot = clock.get() & ~EXCLUSIVE;
  }

  @Override
  boolean read(Transaction transaction, Cell cell) {
    long word = transaction.exclusive ? awaitUnlocked(cell) : cell.word;
    transaction.number = (long) Cell.NUMBER.getAcquire(cell);
    transaction.object = Cell.OBJECT.getAcquire(cell);
    // No value changes under an exclusive transaction, though a writer may lock it in vain.
    if (!transaction.exclusive && ((word & LOCKED) != 0 || cell.word != word)) {
      return false;
    }
    transaction.reads.add(cell, word, null);
    return word <= transaction.snapshot || extendSnapshot(transaction);
  }

  @Override
  boolean prepareWrite(Transaction transaction, Cell cell) {
    return true;
  }

  @Override
  boolean commit(Transaction transaction) {
    WriteLog writes = transaction.writes;
    if (writes.size() == 0) {
      return true;
    } // It took effect at its snapshot.
    for (int index = 0; index < writes.size(); index++) {
      if (writes.get(index).isFirst() && !lock(writes.get(index).cell(), transaction.exclusive)) {
        unlock(writes, index);
        return false;
      }
    }
    long time = clock.getAndAdd(TICK); // A writer takes effect here.
    boolean isExcluded = (time & EXCLUSIVE) != 0 && !transaction.exclusive;
    if (isExcluded
        || !(transaction.exclusive
            || time == transaction.snapshot
            || readsAreCurrent(transaction, true))) {
      unlock(writes, writes.size());
      if (isExcluded) {
        passGate();
      }
      return false;
    }
    publish(writes, (time & ~EXCLUSIVE) + TICK);
    return true;
  }

  @Override
  void end(Transaction transaction) {
    transaction.snapshot = 0;
    if (transaction.exclusive) {
      transaction.exclusive = false;
      clock.getAndAdd(-EXCLUSIVE);
      gate.unlock();
    }
  }

  @Override
  boolean hasChanged(ReadLog reads, int index) {
    return awaitUnlocked(reads.cell(index)) != reads.version(index);
  }

  @SuppressWarnings("LockNotBeforeTry") // It only waits for its turn.
  private void passGate() {
    gate.lock();
    gate.unlock();
  }

  /**
   * Moves the snapshot to the present, if nothing that was read has changed. That spares an abort.
   */
  private boolean extendSnapshot(Transaction transaction) {
    transaction.snapshot = clock.get() & ~EXCLUSIVE;
    return readsAreCurrent(transaction, false);
  }

  private static boolean readsAreCurrent(Transaction transaction, boolean holdsLocks) {
    for (int index = 0; index < transaction.reads.size(); index++) {
      Cell cell = transaction.reads.cell(index);
      long change = cell.word - transaction.reads.version(index);
      if (change != 0
          && !(change == LOCKED
              && holdsLocks
              && transaction.writes.find(cell) != WriteLog.ABSENT)) {
        return false;
      }
    }
    return true;
  }

  private static boolean lock(Cell cell, boolean waits) {
    do {
      long word = waits ? awaitUnlocked(cell) : cell.word;
      if ((word & LOCKED) == 0 && Cell.WORD.compareAndSet(cell, word, word | LOCKED)) {
        return true;
      }
    } while (waits);
    return false;
  }

  private static void unlock(WriteLog writes, int count) {
    for (int index = 0; index < count; index++) {
      Cell cell = writes.get(index).cell();
      if (writes.get(index).isFirst()) {
        Cell.WORD.setRelease(cell, cell.word & ~LOCKED);
      }
    }
  }

  private static void publish(WriteLog writes, long version) {
    for (int index = 0; index < writes.size(); index++) {
      WriteLog.Entry entry = writes.get(index);
      if (entry.cell() instanceof LongRef) {
        Cell.NUMBER.setRelease(entry.cell(), entry.number);
      } else {
        Cell.OBJECT.setRelease(entry.cell(), entry.object);
      }
    }
    for (int index = 0; index < writes.size(); index++) {
      if (writes.get(index).isFirst()) {
        Cell.WORD.setRelease(writes.get(index).cell(), version);
      }
    }
  }

  private static long awaitUnlocked(Cell cell) {
    for (int round = 0; ; round = Waiting.pause(round)) {
      long word = cell.word;
      if ((word & LOCKED) == 0) {
        return word;
      }
    }
  }

  /**
   * Spins after the first aborts, and yields after the later ones, as a lock's holder may lack a
   * core.
   */
  private static void backOff(int aborts) {
    if (aborts > USUAL_ABORTS / 2) {
      Waiting.pause(Waiting.ROUNDS_BEFORE_PARKING - 1);
    } else if (aborts > 0) {
      Backoff.spin(1 << aborts);
    }
  }
}
