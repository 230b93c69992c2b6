package dev.heddle.navigable;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.SkipList;
import java.util.Collection;
import java.util.Comparator;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * A sorted set for any number of threads, none of which can hold up another. It is the keys of a
 * {@link LockFreeSkipListMap}, and has its limits and costs. In particular, {@code pollFirst} and
 * {@code pollLast} remove an element that was at that end during the call, though perhaps no
 * longer.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 2",
    threads = 2,
    operationsPerThread = 1,
    id = "lock-free-skip-list",
    bookSection = "14.4")
@Guarantee(fails = LINEARIZABLE, when = "for a poll beside an insertion at that end")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "null, 2",
    scenarios = "add(1), remove(1) || add(1), remove(1)")
@Guarantee(
    value = WAIT_FREE,
    methods = "contains",
    constructorArguments = "null, 2",
    roles = "contains || add,remove")
public final class LockFreeSkipListSet<E> extends RangeSet<E, Boolean> implements Cloneable {
  /** Creates an empty set in the elements' natural order. */
  public LockFreeSkipListSet() {
    this(null, SkipList.MAX_HEIGHT);
  }

  /** Creates an empty set in the comparator's order, or for null in the natural one. */
  public LockFreeSkipListSet(@Nullable Comparator<? super E> comparator) {
    this(comparator, SkipList.MAX_HEIGHT);
  }

  /** Creates an empty set of 1 to 32 levels, which is quick for up to 2^maxHeight elements. */
  public LockFreeSkipListSet(@Nullable Comparator<? super E> comparator, int maxHeight) {
    super(new LockFreeSkipListMap<>(comparator, maxHeight), true);
  }

  /** Creates a set of these elements, in their natural order. */
  public LockFreeSkipListSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /** Creates a set with the elements and the order of another. */
  public LockFreeSkipListSet(SortedSet<E> elements) {
    this(elements.comparator());
    addAll(elements);
  }

  /** Returns a copy in the same order, which is weakly consistent and has the default tuning. */
  @Override
  public LockFreeSkipListSet<E> clone() {
    return new LockFreeSkipListSet<>(this);
  }
}
