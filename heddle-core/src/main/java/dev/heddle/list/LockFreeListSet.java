package dev.heddle.list;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.AtomicMap;
import dev.heddle.internal.ConcurrentSet;
import dev.heddle.internal.CursorIterator;
import dev.heddle.internal.MarkedNode;
import dev.heddle.internal.RankedList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/**
 * A small set for any number of threads, none of which can hold up another. It rejects null. An add
 * happens-before any call that finds its element. Every call takes linear time, and calls {@code
 * equals} for each element whose hash code collides. {@code size}, iterators and bulk operations
 * are weakly consistent. {@code contains} is wait-free unless ever new elements are put in its way.
 *
 * <p>Harris, "A Pragmatic Implementation of Non-Blocking Linked-Lists", DISC 2001; Michael, "High
 * Performance Dynamic Lock-Free Hash Tables and List-Based Sets", SPAA 2002.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    id = {"lock-free-list", "bucket-list"},
    bookSection = "9.8")
@Guarantee(value = LOCK_FREE, fails = WAIT_FREE, operations = "add,remove", threads = 2)
@Guarantee(value = WAIT_FREE, methods = "contains", roles = "contains || add,remove")
public final class LockFreeListSet<E> extends ConcurrentSet<E> implements Serializable {
  private final MarkedNode<E, Boolean> head = RankedList.create();

  /** Creates an empty set. */
  public LockFreeListSet() {}

  /** Creates a set of these elements. */
  public LockFreeListSet(Collection<? extends E> elements) {
    addAll(elements);
  }

  @Override
  public boolean add(E element) {
    return RankedList.exchange(head, rank(element), element, null, true, false) == null;
  }

  @Override
  @SuppressWarnings("unchecked") // The element is only compared.
  public boolean remove(Object element) {
    return RankedList.exchange(head, rank(element), (E) element, AtomicMap.ANY, null, false)
        != null;
  }

  @Override
  public boolean contains(Object element) {
    return RankedList.get(head, rank(element), element) != null;
  }

  @Override
  public Iterator<E> iterator() {
    return new CursorIterator<>(RankedList.cursor(head), (key, value) -> key, this::remove);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return RankedList.removeIf(head, requireNonNull(filter, "filter"));
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return removeIf(others::contains);
  }

  private static int rank(Object element) {
    return requireNonNull(element, "element").hashCode() | 1;
  }

  private Object writeReplace() {
    return new SerialForm<>(new ArrayList<>(this));
  }

  private record SerialForm<E>(List<E> elements) implements Serializable {
    private Object readResolve() {
      return new LockFreeListSet<>(elements);
    }
  }
}
