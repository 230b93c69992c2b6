package dev.heddle.check.internal.model;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;

import org.jspecify.annotations.Nullable;

/** The one word of state of a monitor, lock, latch or thread. */
public final class Cell extends Tagged {
  public static final long VALUE = valueOffset();

  public long value;

  /** Whether its transitions make threads happen before each other, as bookkeeping must not. */
  public boolean synchronises = true;

  /** The shortcut by which it stands for a class that would park its waiters, if it does. */
  public @Nullable Shortcut model;

  private Object owner;

  public Cell(long tag, Object owner, long value) {
    super(tag);
    this.owner = owner;
    this.value = value;
  }

  /** Returns a cell that only puts steps in order, and has no tag yet. */
  public static Cell forBookkeeping(Object owner) {
    Cell cell = new Cell(0, owner, 0);
    cell.synchronises = false;
    return cell;
  }

  /** Returns what reports should name for this cell. */
  public Object owner() {
    return owner;
  }

  public void belongTo(Object newOwner) {
    owner = newOwner;
  }

  private static long valueOffset() {
    try {
      return RAW.objectFieldOffset(Cell.class.getDeclaredField("value"));
    } catch (NoSuchFieldException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
