package dev.heddle.internal;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free list of entries in the order of an int rank, which several keys may share. Entries
 * have odd ranks and sentinels even ones. A call starts at any sentinel of a lower rank.
 */
public final class RankedList {
  // Invariant: ranks never fall along a link. A new entry goes before all others of its rank, so
  // only the first node with a key can have a value, a CAS in front of the run fails while any key
  // that was added meanwhile is there, and a lookup cannot be kept in a run for ever.
  // In a list with trees, an Overflow goes in front of a run that is long, and no entry before
  // that. So a key that a search misses in the rest of the run can only be in the tree from then
  // on.
  // Progress: a CAS fails only because another succeeded, and any update finishes a removal that is
  // in its way. A lookup only follows links, and never starts again.

  private RankedList() {}

  /** Returns the first sentinel of a new list, which has the least rank. */
  public static <K, V> MarkedNode<K, V> create() {
    return MarkedNode.sentinel(Integer.MIN_VALUE, 1);
  }

  /** Returns the value of {@code key}, or null. */
  public static <K, V> @Nullable V get(MarkedNode<K, V> start, int rank, Object key) {
    // Each link that this follows was in the list at some moment of the call. A miss linearizes at
    // that moment of the link into the run, or else just after the key's removal.
    MarkedNode<K, V> node = find(start.next(0), rank, key);
    if (node instanceof Overflow<K, V> overflow) {
      return overflow.get(key);
    }
    return node == null ? null : node.value(); // A hit linearizes here.
  }

  /** Does what {@link AtomicMap#exchange} describes, in a list with trees or without. */
  public static <K, V> @Nullable V exchange(
      MarkedNode<K, V> start,
      int rank,
      K key,
      @Nullable Object expected,
      @Nullable V update,
      boolean hasTrees) {
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      MarkedNode<K, V> predecessor = lastBelow(start, rank);
      MarkedNode<K, V> successor = predecessor.next(0);
      if (successor != null && successor.rank < rank) {
        continue; // A marker, or a newcomer.
      }
      MarkedNode<K, V> node = find(successor, rank, key);
      V found = node == null || node instanceof Overflow ? null : node.exchange(expected, update);
      if (found != null) {
        if (update == null) {
          lastBelow(start, rank + 1L); // Unlinks the node.
        }
        return found;
      }
      if (successor instanceof Overflow<K, V> overflow && overflow.rank == rank) {
        return overflow.exchangeKey(key, expected, update);
      }
      if (update == null || !AtomicMap.matches(expected, null)) {
        return null; // Linearizes as a lookup that misses.
      }
      if (hasTrees && isLongRun(successor, rank)) {
        predecessor.link(0, new Overflow<>(rank), successor);
      } else if (predecessor.link(0, new MarkedNode<>(key, update, rank, 1), successor)) {
        return null; // Linearizes at the link.
      }
    }
  }

  /** Removes the entries after {@code start} whose keys pass a test, in a list without trees. */
  public static <K, V> boolean removeIf(MarkedNode<K, V> start, Predicate<? super K> filter) {
    boolean changed = false;
    try {
      for (NodeCursor<K, V> cursor = new NodeCursor<>(start); cursor.advance(); ) {
        changed |= filter.test(cursor.key()) && cursor.node().exchange(AtomicMap.ANY, null) != null;
      }
      return changed;
    } finally {
      lastBelow(start, Long.MAX_VALUE); // Unlinks the nodes.
    }
  }

  /** Returns the sentinel of a rank, which it first inserts if no other thread has. */
  public static <K, V> MarkedNode<K, V> sentinel(MarkedNode<K, V> start, int rank) {
    while (true) {
      MarkedNode<K, V> predecessor = lastBelow(start, rank);
      MarkedNode<K, V> successor = predecessor.next(0);
      if (successor == null || successor.rank > rank) {
        MarkedNode<K, V> sentinel = MarkedNode.sentinel(rank, 1);
        if (predecessor.link(0, sentinel, successor)) {
          return sentinel;
        }
      } else if (successor.rank == rank) {
        return successor;
      }
    }
  }

  /** Returns a cursor over the entries after {@code start}. */
  public static <K, V> Cursor<K, V> cursor(MarkedNode<K, V> start) {
    return new NodeCursor<>(start);
  }

  private static boolean isLongRun(@Nullable MarkedNode<?, ?> first, int rank) {
    int length = 0;
    for (MarkedNode<?, ?> node = first; node != null && node.rank == rank; node = node.next(0)) {
      if (++length == KeyTree.LONGEST_CHAIN) {
        return true;
      }
    }
    return false;
  }

  /** Returns the node with this key, or else the overflow of its run, or null. */
  private static <K, V> @Nullable MarkedNode<K, V> find(
      @Nullable MarkedNode<K, V> first, int rank, Object key) {
    MarkedNode<K, V> overflow = null;
    for (MarkedNode<K, V> node = first; node != null && node.rank <= rank; node = node.next(0)) {
      if (node.rank == rank && node instanceof Overflow) {
        overflow = node;
      } else if (node.rank == rank) {
        K other = node.key();
        if (other == key || (other != null && key.equals(other))) {
          return node;
        }
      }
    }
    return overflow;
  }

  /** Returns the last node whose rank is below {@code bound}, and unlinks the removed ones. */
  private static <K, V> MarkedNode<K, V> lastBelow(MarkedNode<K, V> start, long bound) {
    MarkedNode<K, V> predecessor = start;
    while (true) {
      MarkedNode<K, V> node = predecessor.next(0);
      if (node == null || node.rank >= bound) {
        return predecessor;
      } else if (node.isMarker()) {
        predecessor = start;
      } else if (node.key() == null) {
        predecessor.unlink(0, node);
      } else {
        predecessor = node;
      }
    }
  }
}
