package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.PaddedLong;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded deque whose one owner pushes and pops at the bottom, while any thread steals from
 * the top. It rejects null. A push happens-before the call that gets its element. A stolen element
 * stays reachable until the owner next finds the deque empty, or reuses its slot.
 *
 * <p>Chase and Lev, "Dynamic Circular Work-Stealing Deque", SPAA 2005.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    roles = "push,pop || steal*",
    constructorArguments = "1",
    id = {"unbounded-work-stealing-deque", "circular-array"},
    bookSection = "16.5.2")
@Guarantee(
    value = WAIT_FREE,
    constructorArguments = "1",
    scenarios = "push(1), pop() || trySteal()")
@Guarantee(fails = LINEARIZABLE, when = "with trySteal", roles = "push,pop || trySteal*")
public final class ChaseLevDeque<E> implements Pile<E> {
  // Invariant: the elements are at the indices from top to just below bottom. top only grows, so
  // its CAS has no ABA, and whoever wins it has read the slot while it was still live.
  // Ordering: a pop writes bottom and then reads top, and a thief reads them the other way round,
  // so both are volatile. Slots are opaque, since a thief that will lose may read a reused one.

  private static final VarHandle SLOTS = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final int MOST_SLOTS = 1 << 30;

  private final PaddedLong top = new PaddedLong();
  private final PaddedLong bottom = new PaddedLong();
  private volatile @Nullable Object[] slots;

  /** The index below which the owner has cleared the stolen slots. */
  private long swept;

  /** Creates an empty deque. */
  public ChaseLevDeque() {
    this(256);
  }

  /**
   * Creates an empty deque with room for this many elements at first, which must be a power of two.
   */
  public ChaseLevDeque(int capacity) {
    slots = new Object[Arguments.powerOfTwo(MOST_SLOTS, capacity, "capacity")];
  }

  /** Adds an element at the bottom. Owner only. */
  @Override
  public void push(E element) {
    requireNonNull(element, "element");
    long end = bottom.get();
    @Nullable Object[] array = slots;
    if (end - top.get() == array.length) {
      array = grow(array, end);
    }
    SLOTS.setOpaque(array, slotOf(end, array), element);
    bottom.set(end + 1); // Linearizes here.
  }

  /** Removes the newest element, or returns null if there is none. Owner only. */
  @Override
  public @Nullable E pop() {
    long last = bottom.get() - 1;
    @Nullable Object[] array = slots;
    if (last < top.get()) { // An empty pop linearizes here.
      sweep(array, last + 1);
      return null;
    }
    bottom.set(last); // It linearizes here if another element is left.
    long first = top.get();
    E element = first > last ? null : elementAt(array, last);
    if (first >= last) {
      element = first == last && top.compareAndSet(first, first + 1) ? element : null; // Or here.
      bottom.set(last + 1);
    }
    SLOTS.setOpaque(array, slotOf(last, array), (Object) null);
    return element;
  }

  /** Removes the oldest element, or returns null if there is none. It is lock-free. */
  public @Nullable E steal() {
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      long first = top.get();
      if (first >= bottom.get()) {
        return null;
      } // An empty steal linearizes here.
      E element = take(first);
      if (element != null) {
        return element;
      }
    }
  }

  /** As {@link #steal}, but wait-free: it also returns null if it loses a race. */
  public @Nullable E trySteal() {
    long first = top.get();
    return first >= bottom.get() ? null : take(first);
  }

  /** Tells whether it was empty at some moment, or the owner was popping its last element. */
  public boolean isEmpty() {
    return top.get() >= bottom.get();
  }

  private @Nullable E take(long first) {
    E element = elementAt(slots, first);
    return top.compareAndSet(first, first + 1) ? element : null; // Linearizes on success.
  }

  private @Nullable Object[] grow(@Nullable Object[] array, long end) {
    if (array.length == MOST_SLOTS) {
      throw new IllegalStateException("a deque holds at most " + MOST_SLOTS + " elements");
    }
    @Nullable Object[] larger = new Object[2 * array.length];
    for (long index = end - array.length; index < end; index++) {
      larger[slotOf(index, larger)] = elementAt(array, index);
    }
    slots = larger;
    return larger;
  }

  private void sweep(@Nullable Object[] array, long end) {
    for (long index = Math.max(swept, end - array.length); index < end; index++) {
      SLOTS.setOpaque(array, slotOf(index, array), (Object) null);
    }
    swept = end;
  }

  @SuppressWarnings("unchecked") // Only elements are stored.
  private @Nullable E elementAt(@Nullable Object[] array, long index) {
    return (E) SLOTS.getOpaque(array, slotOf(index, array));
  }

  private static int slotOf(long index, @Nullable Object[] array) {
    return (int) index & (array.length - 1);
  }
}
