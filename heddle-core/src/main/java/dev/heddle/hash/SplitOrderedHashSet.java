package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.KeySet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A hash set for any number of threads, none of which can hold up another, even while the table
 * grows. It is the keys of a {@link SplitOrderedHashMap}, and has its limits and costs.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "1, 1",
    threads = 2,
    operationsPerThread = 1,
    id = "split-ordered-hash-set",
    bookSection = "13.3")
@Guarantee(
    value = LOCK_FREE,
    fails = WAIT_FREE,
    constructorArguments = "1, 1",
    scenarios = "add(1), remove(1) || add(1), remove(1)")
public final class SplitOrderedHashSet<E> extends KeySet<E, Boolean> implements Serializable {
  /** Creates an empty set. */
  public SplitOrderedHashSet() {
    this(Tables.DEFAULT_CAPACITY);
  }

  /** Creates an empty set with at least {@code capacity} buckets. */
  public SplitOrderedHashSet(int capacity) {
    super(new SplitOrderedHashMap<>(capacity), true);
  }

  /** Creates an empty set with at least so many buckets, for about so many writers at once. */
  public SplitOrderedHashSet(int capacity, int concurrency) {
    super(new SplitOrderedHashMap<>(capacity, concurrency), true);
  }

  /** Creates a set of these elements. */
  public SplitOrderedHashSet(Collection<? extends E> elements) {
    this(elements.size());
    addAll(elements);
  }

  private Object writeReplace() {
    return new SerialForm<>(new ArrayList<>(this));
  }

  private record SerialForm<E>(List<E> elements) implements Serializable {
    private Object readResolve() {
      return new SplitOrderedHashSet<>(elements);
    }
  }
}
