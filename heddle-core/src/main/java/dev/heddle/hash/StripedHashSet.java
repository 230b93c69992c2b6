package dev.heddle.hash;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.KeySet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A hash set for any number of threads, whose updates take one of a set of locks and whose lookups
 * take none. It is the keys of a {@link StripedHashMap}, and has its limits and costs.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    constructorArguments = "2, 2",
    id = "striped-hash-set",
    bookSection = "13.2.2")
@Guarantee(fails = LOCK_FREE, constructorArguments = "4, 2", operations = "add,remove")
public final class StripedHashSet<E> extends KeySet<E, Boolean> implements Serializable {
  /** Creates an empty set. */
  public StripedHashSet() {
    this(Tables.DEFAULT_CAPACITY);
  }

  /** Creates an empty set with at least {@code capacity} buckets. */
  public StripedHashSet(int capacity) {
    super(new StripedHashMap<>(capacity), true);
  }

  /** Creates an empty set with at least so many buckets, and about {@code concurrency} locks. */
  public StripedHashSet(int capacity, int concurrency) {
    super(new StripedHashMap<>(capacity, concurrency), true);
  }

  /** Creates a set of these elements. */
  public StripedHashSet(Collection<? extends E> elements) {
    this(elements.size());
    addAll(elements);
  }

  private Object writeReplace() {
    return new SerialForm<>(new ArrayList<>(this));
  }

  private record SerialForm<E>(List<E> elements) implements Serializable {
    private Object readResolve() {
      return new StripedHashSet<>(elements);
    }
  }
}
