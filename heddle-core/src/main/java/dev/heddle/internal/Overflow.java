package dev.heddle.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The node that closes a long run of one rank in a {@link RankedList}, and holds the run's later
 * keys in a tree. Like a sentinel, it has no value of its own and never leaves.
 */
final class Overflow<K, V> extends MarkedNode<K, V> {
  private static final VarHandle TREE =
      Handles.field(MethodHandles.lookup(), "tree", KeyTree.class);

  private volatile @Nullable KeyTree<K, V> tree;

  Overflow(int rank) {
    super(true, null, rank, 1);
  }

  @Nullable V get(Object key) {
    return KeyTree.get(tree, rank, key); // Linearizes at its read of the tree.
  }

  /** Does what {@link AtomicMap#exchange} describes. */
  @Nullable V exchangeKey(K key, @Nullable Object expected, @Nullable V update) {
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      KeyTree<K, V> old = tree; // A call that changes nothing linearizes here.
      V found = KeyTree.get(old, rank, key);
      if (found == update
          || !AtomicMap.matches(expected, found)
          || TREE.compareAndSet(this, old, KeyTree.with(old, rank, key, update))) { // Or here.
        return found;
      }
    }
  }

  Cursor<K, V> cursor() {
    KeyTree<K, V> present = tree;
    return KeyTree.cursor(present == null ? List.of() : List.of(present));
  }
}
