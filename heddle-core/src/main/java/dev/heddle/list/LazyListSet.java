package dev.heddle.list;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.STARVATION_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.ConcurrentSet;
import dev.heddle.internal.Cursor;
import dev.heddle.internal.CursorIterator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A small set for any number of threads, in which an update locks at most two nodes and a lookup
 * none. It rejects null. An add happens-before any call that finds its element. Every call takes
 * linear time, and calls {@code equals}, under no lock, for each element whose hash code collides.
 * {@code size}, iterators and bulk operations are weakly consistent. {@code contains} is wait-free
 * unless ever new elements are put in its way.
 *
 * <p>Heller, Herlihy, Luchangco, Moir, Scherer and Shavit, "A Lazy Concurrent List-Based Set
 * Algorithm", OPODIS 2005.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE},
    id = "lazy-list",
    bookSection = "9.7")
@Guarantee(
    fails = {STARVATION_FREE, LOCK_FREE},
    operations = "add,remove")
@Guarantee(value = WAIT_FREE, methods = "contains", threads = 2)
public final class LazyListSet<E> extends ConcurrentSet<E> implements Serializable {
  // Invariant: the set is the nodes that still have an element, all of which can be reached from
  // head, in the order of their hash codes. Clearing the element is the mark. A new node goes
  // before all others with its hash code, so that the link into that run shows any rival's
  // insertion.
  // Progress: locks are taken in the list's order, and a validation fails only because another
  // update succeeded.
  // Ordering: links and marks are volatile, as searches read them under no lock. A write of a link
  // must at least release, and one of a mark be opaque; the unlock after it is a fence anyway.
  private final Link<E> head = new Link<>(null, 0, null);

  /** Creates an empty set. */
  public LazyListSet() {}

  /** Creates a set of these elements. */
  public LazyListSet(Collection<? extends E> elements) {
    addAll(elements);
  }

  @Override
  public boolean add(E element) {
    int hash = requireNonNull(element, "element").hashCode();
    while (true) {
      Link<E> predecessor = head;
      Link<E> successor = predecessor.next;
      while (successor != null && successor.hash < hash) {
        predecessor = successor;
        successor = successor.next;
      }
      if (isAtOrAfter(successor, hash, element)) {
        return false;
      }
      synchronized (predecessor) {
        if (areNeighbours(predecessor, successor)) {
          predecessor.next = new Link<>(element, hash, successor); // Linearizes here.
          return true;
        }
      }
    }
  }

  @Override
  public boolean remove(Object element) {
    int hash = requireNonNull(element, "element").hashCode();
    while (true) {
      Link<E> predecessor = head;
      Link<E> node = predecessor.next;
      while (node != null && node.hash <= hash && !node.holds(hash, element)) {
        predecessor = node;
        node = node.next;
      }
      if (node == null || node.hash > hash) {
        return false; // Linearizes as a lookup that misses.
      }
      if (unlink(predecessor, node)) {
        return true;
      }
    }
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    boolean changed = false;
    Link<E> kept = head;
    for (Link<E> node = head.next; node != null; node = node.next) {
      E element = node.element;
      if (element != null && filter.test(element)) {
        changed |= unlink(kept, node) || remove(element); // Only a race costs another search.
      } else if (element != null) {
        kept = node;
      }
    }
    return changed;
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    return removeIf(others::contains);
  }

  /** Removes a node, unless it no longer follows this predecessor. */
  private boolean unlink(Link<E> predecessor, Link<E> node) {
    synchronized (predecessor) {
      if (!areNeighbours(predecessor, node)) {
        return false;
      }
      synchronized (node) {
        node.element = null; // Linearizes here.
        predecessor.next = node.next;
        return true;
      }
    }
  }

  @Override
  public boolean contains(Object element) {
    return isAtOrAfter(head.next, requireNonNull(element, "element").hashCode(), element);
  }

  @Override
  public Iterator<E> iterator() {
    Cursor<E, Boolean> cursor =
        new Cursor<>() {
          private Link<E> position = head;

          @Override
          public boolean advance() {
            for (Link<E> node = position.next; node != null; node = node.next) {
              position = node;
              if (stopAt(node.element, true)) {
                return true;
              }
            }
            return false;
          }
        };
    return new CursorIterator<>(cursor, (key, value) -> key, this::remove);
  }

  // A hit linearizes at its read of the element. A miss does so at a moment when the element was
  // absent: while the link into its run was in the list, or just after its removal.
  private static boolean isAtOrAfter(@Nullable Link<?> first, int hash, Object element) {
    for (Link<?> node = first; node != null && node.hash <= hash; node = node.next) {
      if (node.holds(hash, element)) {
        return true;
      }
    }
    return false;
  }

  // The successor needs no test: it is marked and unlinked under the predecessor's lock.
  private boolean areNeighbours(Link<E> predecessor, @Nullable Link<E> successor) {
    return (predecessor == head || predecessor.element != null) && predecessor.next == successor;
  }

  private static final class Link<E> {
    final int hash;
    volatile @Nullable E element;
    volatile @Nullable Link<E> next;

    Link(@Nullable E element, int hash, @Nullable Link<E> next) {
      this.hash = hash;
      this.element = element;
      this.next = next;
    }

    boolean holds(int wantedHash, Object wanted) {
      E own = hash == wantedHash ? element : null;
      return own != null && (own == wanted || wanted.equals(own));
    }
  }

  private Object writeReplace() {
    return new SerialForm<>(new ArrayList<>(this));
  }

  private record SerialForm<E>(List<E> elements) implements Serializable {
    private Object readResolve() {
      return new LazyListSet<>(elements);
    }
  }
}
