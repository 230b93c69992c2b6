package dev.heddle.lock;

import dev.heddle.internal.Handles;
import dev.heddle.internal.Padding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The threads that hold a read lock, kept so that they seldom write to the same cache line. */
final class Readers {
  // Invariant: a reader is either in the slot that its id picks or, if that was taken when it came,
  // counted in guests, with its holds in guestHolds. It stays there until its last hold ends.
  // Ordering: arrivals and departures are volatile, so a reader that arrives and then finds no
  // writer is seen by any writer that announces itself and then calls isEmpty.
  private final Slot[] slots;
  private final AtomicInteger guests = new AtomicInteger();

  @SuppressWarnings("ThreadLocalUsage") // Each object needs its own.
  private final ThreadLocal<Holds> guestHolds = new ThreadLocal<>();

  /** Creates at least this many slots, all empty. */
  Readers(int stripes) {
    slots = new Slot[Integer.highestOneBit(2 * stripes - 1)];
    for (int index = 0; index < slots.length; index++) {
      slots[index] = new Slot();
    }
  }

  private Slot ownSlot() {
    // Ids are dealt out in order, so the threads of a pool spread evenly.
    return slots[(int) Thread.currentThread().getId() & (slots.length - 1)];
  }

  /** Returns the caller's holds, or null if it is not a reader. */
  @Nullable Holds own() {
    Slot slot = ownSlot();
    if (Thread.currentThread().equals(slot.reader)) {
      return slot;
    }
    if (guests.get() == 0) {
      return null;
    }
    Holds holds = guestHolds.get();
    if (holds == null) {
      guestHolds.remove(); // Looking made an entry.
    }
    return holds;
  }

  /** Makes the caller, which is not a reader, one with a single hold. */
  Holds arrive() {
    Slot slot = ownSlot();
    if (Slot.READER.compareAndSet(slot, (Thread) null, Thread.currentThread())) {
      return slot;
    }
    Holds holds = new Guest();
    guestHolds.set(holds);
    guests.incrementAndGet();
    return holds;
  }

  boolean isEmpty() {
    for (Slot slot : slots) {
      if (slot.reader != null) {
        return false;
      }
    }
    return guests.get() == 0;
  }

  int count() {
    int count = guests.get();
    for (Slot slot : slots) {
      count += slot.reader == null ? 0 : 1;
    }
    return count;
  }

  /** One reader's holds, which only that thread touches. */
  interface Holds {
    int reentries();

    void setReentries(int reentries);

    /** Ends the last hold. */
    void depart();
  }

  private static final class Slot extends Padding implements Holds {
    static final VarHandle READER = Handles.field(MethodHandles.lookup(), "reader", Thread.class);

    volatile @Nullable Thread reader;
    private int reentries;

    @Override
    public int reentries() {
      return reentries;
    }

    @Override
    public void setReentries(int reentries) {
      this.reentries = reentries;
    }

    @Override
    public void depart() {
      reader = null;
    }
  }

  private final class Guest implements Holds {
    private int reentries;

    @Override
    public int reentries() {
      return reentries;
    }

    @Override
    public void setReentries(int reentries) {
      this.reentries = reentries;
    }

    @Override
    public void depart() {
      guestHolds.remove();
      guests.decrementAndGet();
    }
  }
}
