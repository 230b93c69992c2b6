package dev.heddle.navigable;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import java.util.Collection;
import java.util.Comparator;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * A sorted set for any number of threads. It is the keys of a {@link BTreeMap}, and has its limits
 * and costs. In particular, {@code contains} is wait-free but a writer may wait for another, and
 * {@code pollLast} removes an element that was last during the call, though perhaps no longer.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "null, 3",
    id = "b-tree-set")
@Guarantee(value = WAIT_FREE, methods = "contains", constructorArguments = "null, 3")
@Guarantee(
    value = LOCK_FREE,
    methods = "higher",
    constructorArguments = "null, 3",
    scenarios = "add(1), add(2), add(3); higher(2) || add(4), remove(4)")
@Guarantee(fails = LOCK_FREE, when = "for writers")
public final class BTreeSet<E> extends RangeSet<E, Boolean> implements Cloneable {
  /** Creates an empty set in the elements' natural order. */
  public BTreeSet() {
    this(null, BTree.DEFAULT_WIDTH);
  }

  /** Creates an empty set in the comparator's order, or for null in the natural one. */
  public BTreeSet(@Nullable Comparator<? super E> comparator) {
    this(comparator, BTree.DEFAULT_WIDTH);
  }

  /** Creates an empty set whose nodes hold up to {@code width} elements, from 3 to 4096. */
  public BTreeSet(@Nullable Comparator<? super E> comparator, int width) {
    super(new BTreeMap<>(comparator, width), true);
  }

  /** Creates a set of these elements, in their natural order. */
  public BTreeSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /** Creates a set with the elements and the order of another. */
  public BTreeSet(SortedSet<E> elements) {
    this(elements.comparator());
    addAll(elements);
  }

  /** Returns a copy in the same order, which is weakly consistent and has the default tuning. */
  @Override
  public BTreeSet<E> clone() {
    return new BTreeSet<>(this);
  }
}
