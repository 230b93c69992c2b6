package dev.heddle.snapshot;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * An array of cells that any thread can read whole, as of one instant, however the others update
 * it. Each cell may have only one writer at a time. It rejects null. An update happens-before a
 * scan that sees it.
 *
 * <p>With n cells, a scan takes O(n) steps if nobody interferes and O(n<sup>2</sup>) at worst, and
 * so does an update, which scans too. Each cell keeps the n values of one scan, so a value that was
 * replaced can stay reachable until every cell has been updated again.
 *
 * <p>Afek, Attiya, Dolev, Gafni, Merritt and Shavit, "Atomic Snapshots of Shared Memory", JACM
 * 40(4), 1993.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "2, 0",
    threads = 2,
    operationsPerThread = 1,
    id = "wait-free-snapshot",
    bookSection = "4.3.2")
@Guarantee(value = WAIT_FREE, constructorArguments = "2, 0", scenarios = "update(0, 1) || scan()")
public final class WaitFreeSnapshot<V> {
  // Invariant: each update installs a new cell, whose identity serves as the paper's stamp, with
  // the view of a scan that ran within that update.
  // Progress: a scan ends once a pass finds no change, or one cell has changed twice. The second of
  // those updates began after the scan did, so its view will do. That takes at most n + 1 passes.
  private final AtomicReferenceArray<Cell<V>> cells;

  private record Cell<V>(V value, List<V> view) {}

  /** Creates this many cells, each with the value {@code initial}. */
  public WaitFreeSnapshot(int length, V initial) {
    cells = new AtomicReferenceArray<>(Arguments.atLeast(1, length, "length"));
    Cell<V> first = new Cell<>(requireNonNull(initial, "initial"), List.of());
    for (int index = 0; index < length; index++) {
      cells.set(index, first);
    }
  }

  /** Returns the number of cells. */
  public int length() {
    return cells.length();
  }

  /** Returns one cell's value, in a single step. */
  public V get(int index) {
    return cellAt(index).value;
  }

  /** Replaces a cell's value. No other thread may be updating the same cell. */
  public void update(int index, V value) {
    Objects.checkIndex(index, length());
    cells.set(
        index, new Cell<>(requireNonNull(value, "value"), scan())); // Linearizes at the write.
  }

  /** Returns the values that all cells had at one instant of the call, as an immutable list. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The arrays hold cells and their values.
  public List<V> scan() {
    Cell<?>[] seen = new Cell<?>[length()];
    for (int index = 0; index < seen.length; index++) {
      seen[index] = cellAt(index);
    }
    boolean[] moved = new boolean[seen.length];
    // A clean pass linearizes at its start, and a borrowed view where its own scan did.
    for (boolean clean = false; !clean; ) {
      clean = true;
      for (int index = 0; index < seen.length; index++) {
        Cell<V> cell = cellAt(index);
        if (cell != seen[index]) {
          if (moved[index]) {
            return cell.view;
          }
          moved[index] = true;
          seen[index] = cell;
          clean = false;
        }
      }
    }
    Object[] values = new Object[seen.length];
    for (int index = 0; index < seen.length; index++) {
      values[index] = seen[index].value;
    }
    return (List<V>) List.of(values);
  }

  private Cell<V> cellAt(int index) {
    return requireNonNull(cells.get(index));
  }
}
