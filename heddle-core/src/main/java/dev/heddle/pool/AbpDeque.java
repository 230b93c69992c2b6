package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.NO_EXCEPTION;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * As {@link ChaseLevDeque}, on an array that never grows. A stolen element's slot comes back only
 * when a pop empties the deque or finds it empty, so it can be full with few elements.
 *
 * <p>Arora, Blumofe and Plaxton, "Thread Scheduling for Multiprogrammed Multiprocessors", SPAA
 * 1998.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    roles = "push,pop || steal*",
    constructorArguments = "8",
    id = "bounded-work-stealing-deque",
    bookSection = "16.5.1")
@Guarantee(
    value = WAIT_FREE,
    constructorArguments = "2",
    scenarios = "push(1), pop() || trySteal()")
@Guarantee(fails = LINEARIZABLE, when = "with trySteal", roles = "push,pop || trySteal*")
@Guarantee(fails = NO_EXCEPTION, when = "if only thieves empty it")
public final class AbpDeque<E> {
  // Invariant: the elements are in the slots from top to just below bottom. top shares a word with
  // a stamp that each reset raises, so a thief must stall for 2^32 resets to be fooled.
  // Ordering: as in ChaseLevDeque.
  private static final VarHandle STAMPED_TOP =
      Handles.field(MethodHandles.lookup(), "stampedTop", long.class);
  private static final long ONE_STAMP = 1L << Integer.SIZE;

  private final AtomicReferenceArray<@Nullable E> slots;
  private volatile long stampedTop;
  private volatile int bottom;

  /** Creates an empty deque with this many slots. */
  public AbpDeque(int capacity) {
    slots = new AtomicReferenceArray<>(Arguments.atLeast(1, capacity, "capacity"));
  }

  /**
   * Adds an element at the bottom. Owner only.
   *
   * @throws IllegalStateException if no slot is left
   */
  public void push(E element) {
    int end = bottom;
    if (end == slots.length()) {
      throw new IllegalStateException(
          "all " + end + " slots are used; a pop that empties the deque frees them");
    }
    slots.setOpaque(end, requireNonNull(element, "element"));
    bottom = end + 1; // Linearizes here.
  }

  /** Removes the newest element, or returns null if there is none. Owner only. */
  public @Nullable E pop() {
    int last = bottom - 1;
    if (last < 0) {
      return null;
    } // Linearizes at that read.
    bottom = last; // It linearizes here if another element is left.
    E element = slots.getOpaque(last);
    long seen = stampedTop;
    if (last > (int) seen) {
      slots.setOpaque(last, null);
      return element;
    }
    bottom = 0;
    long reset = (seen & -ONE_STAMP) + ONE_STAMP;
    boolean won = last == (int) seen && STAMPED_TOP.compareAndSet(this, seen, reset); // Or here.
    if (!won) {
      stampedTop = reset;
    }
    for (int index = 0; index <= last; index++) {
      slots.setOpaque(index, null);
    }
    return won ? element : null;
  }

  /** Removes the oldest element, or returns null if there is none. It is lock-free. */
  public @Nullable E steal() {
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      long seen = stampedTop;
      E element = bottom <= (int) seen ? null : take(seen);
      // After a reset, a bottom below the old top says nothing.
      if (element != null || stampedTop == seen) {
        return element;
      } // An empty steal linearizes at its read of bottom.
    }
  }

  /** As {@link #steal}, but wait-free: it also returns null if it loses a race. */
  public @Nullable E trySteal() {
    long seen = stampedTop;
    return bottom <= (int) seen ? null : take(seen);
  }

  private @Nullable E take(long seen) {
    E element = slots.getOpaque((int) seen);
    return STAMPED_TOP.compareAndSet(this, seen, seen + 1)
        ? element
        : null; // Linearizes on success.
  }
}
