package dev.heddle.internal;

import org.jspecify.annotations.Nullable;

/** Walks the lowest level of marked nodes. A removed node's link still leads back to the list. */
final class NodeCursor<K, V> extends Cursor<K, V> {
  private MarkedNode<K, V> position;

  /** The rest of the tree, while the position is an overflow. */
  private @Nullable Cursor<K, V> inner;

  /** Starts after {@code start}. */
  NodeCursor(MarkedNode<K, V> start) {
    position = start;
  }

  MarkedNode<K, V> node() {
    return position;
  }

  @Override
  public boolean advance() {
    if (advanceInTree()) {
      return true;
    }
    for (MarkedNode<K, V> node = position.next(0); node != null; node = node.next(0)) {
      if (node instanceof Overflow<K, V> overflow) {
        inner = overflow.cursor();
      }
      if (advanceInTree() || stopAt(node.key(), node.value())) {
        position = node;
        return true;
      }
    }
    return false;
  }

  private boolean advanceInTree() {
    Cursor<K, V> tree = inner;
    if (tree == null) {
      return false;
    }
    if (tree.advance()) {
      return stopAt(tree.key(), tree.value());
    }
    inner = null;
    return false;
  }
}
