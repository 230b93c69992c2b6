package dev.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map for the keys that collide in a hash table. Null is the empty one. A call takes
 * logarithmic time among keys of one class that is comparable to itself, and else up to linear.
 */
public final class KeyTree<K, V> {
  // Invariant: it is an AVL tree, in the order of hash, then class, then compareTo where the class
  // allows. Keys that this order cannot tell apart share a node. Keys of two classes may be equal,
  // so a search that fails in its own class goes through the other classes with its hash.

  /** A chain may grow this long before a tree repays its cost. */
  public static final int LONGEST_CHAIN = 8;

  private final Entry<K, V> ties;
  private final @Nullable KeyTree<K, V> left;
  private final @Nullable KeyTree<K, V> right;
  private final int height;

  private record Entry<K, V>(int hash, K key, V value, @Nullable Entry<K, V> next) {}

  private KeyTree(@Nullable KeyTree<K, V> left, Entry<K, V> ties, @Nullable KeyTree<K, V> right) {
    this.left = left;
    this.ties = ties;
    this.right = right;
    this.height = 1 + Math.max(heightOf(left), heightOf(right));
  }

  /** Returns the value of {@code key}, or null. */
  public static <K, V> @Nullable V get(@Nullable KeyTree<K, V> tree, int hash, Object key) {
    Entry<K, V> entry = find(tree, hash, key);
    return entry == null ? null : entry.value;
  }

  /** Returns a tree in which {@code key} has this value, or for null has none. */
  public static <K, V> @Nullable KeyTree<K, V> with(
      @Nullable KeyTree<K, V> tree, int hash, K key, @Nullable V value) {
    Entry<K, V> old = find(tree, hash, key);
    return old == null && value == null
        ? tree
        : replace(tree, hash, old == null ? key : old.key, value);
  }

  /** Returns a tree of the entries whose hashes pass a test. It calls no method of a key. */
  public static <K, V> @Nullable KeyTree<K, V> filter(
      @Nullable KeyTree<K, V> tree, IntPredicate test) {
    List<Entry<K, V>> nodes = new ArrayList<>();
    collect(tree, test, nodes);
    return build(nodes, 0, nodes.size());
  }

  /** Returns a cursor over the entries of these trees. */
  public static <K, V> Cursor<K, V> cursor(List<KeyTree<K, V>> trees) {
    List<Entry<K, V>> nodes = new ArrayList<>();
    for (KeyTree<K, V> tree : trees) {
      collect(tree, hash -> true, nodes);
    }
    return new Cursor<>() {
      private int index;
      private @Nullable Entry<K, V> position;

      @Override
      public boolean advance() {
        Entry<K, V> entry = position == null ? null : position.next;
        if (entry == null && index < nodes.size()) {
          entry = nodes.get(index++);
        }
        position = entry;
        return entry != null && stopAt(entry.key, entry.value);
      }
    };
  }

  private static <K, V> @Nullable Entry<K, V> find(
      @Nullable KeyTree<K, V> tree, int hash, Object key) {
    for (KeyTree<K, V> node = tree; node != null; ) {
      Entry<K, V> entry = node.ties.hash == hash ? node.tieOf(key) : null;
      if (entry != null) {
        return entry;
      }
      int side = compare(hash, key, node.ties);
      node = side == 0 ? null : side < 0 ? node.left : node.right;
    }
    return findInOtherClasses(tree, hash, key, false, false);
  }

  /** The flags say whether the subtree's bounds are of the key's class: if both are, all is. */
  private static <K, V> @Nullable Entry<K, V> findInOtherClasses(
      @Nullable KeyTree<K, V> node, int hash, Object key, boolean afterOwn, boolean beforeOwn) {
    if (node == null || (afterOwn && beforeOwn)) {
      return null;
    }
    int own = node.ties.hash;
    boolean isOwn = own == hash && node.ties.key.getClass() == key.getClass();
    Entry<K, V> entry = own == hash && !isOwn ? node.tieOf(key) : null;
    if (entry == null && hash <= own) {
      entry = findInOtherClasses(node.left, hash, key, afterOwn, isOwn);
    }
    if (entry == null && hash >= own) {
      entry = findInOtherClasses(node.right, hash, key, isOwn, beforeOwn);
    }
    return entry;
  }

  private @Nullable Entry<K, V> tieOf(Object key) {
    Entry<K, V> entry = ties;
    while (entry != null && entry.key != key && !key.equals(entry.key)) {
      entry = entry.next;
    }
    return entry;
  }

  /** As {@link #with}, for a key that is either absent or the very object in the tree. */
  private static <K, V> @Nullable KeyTree<K, V> replace(
      @Nullable KeyTree<K, V> node, int hash, K key, @Nullable V value) {
    Entry<K, V> ties = value == null ? null : new Entry<>(hash, key, value, null);
    if (node == null) {
      return ties == null ? null : new KeyTree<>(null, ties, null);
    }
    int side = compare(hash, key, node.ties);
    if (side < 0) {
      return balance(replace(node.left, hash, key, value), node.ties, node.right);
    } else if (side > 0) {
      return balance(node.left, node.ties, replace(node.right, hash, key, value));
    }
    for (Entry<K, V> tie = node.ties; tie != null; tie = tie.next) {
      ties = tie.key == key ? ties : new Entry<>(hash, tie.key, tie.value, ties);
    }
    if (ties != null) {
      return new KeyTree<>(node.left, ties, node.right);
    } else if (node.right == null) {
      return node.left;
    }
    KeyTree<K, V> successor = node.right;
    while (successor.left != null) {
      successor = successor.left;
    }
    return balance(node.left, successor.ties, node.right.withoutFirst());
  }

  private @Nullable KeyTree<K, V> withoutFirst() {
    return left == null ? right : balance(left.withoutFirst(), ties, right);
  }

  /** Joins two trees whose heights differ by at most two. */
  private static <K, V> KeyTree<K, V> balance(
      @Nullable KeyTree<K, V> left, Entry<K, V> ties, @Nullable KeyTree<K, V> right) {
    if (left != null && left.height > heightOf(right) + 1) {
      if (heightOf(left.left) >= heightOf(left.right)) {
        return new KeyTree<>(left.left, left.ties, new KeyTree<>(left.right, ties, right));
      }
      KeyTree<K, V> middle = requireNonNull(left.right);
      return new KeyTree<>(
          new KeyTree<>(left.left, left.ties, middle.left),
          middle.ties,
          new KeyTree<>(middle.right, ties, right));
    }
    if (right != null && right.height > heightOf(left) + 1) {
      if (heightOf(right.right) >= heightOf(right.left)) {
        return new KeyTree<>(new KeyTree<>(left, ties, right.left), right.ties, right.right);
      }
      KeyTree<K, V> middle = requireNonNull(right.left);
      return new KeyTree<>(
          new KeyTree<>(left, ties, middle.left),
          middle.ties,
          new KeyTree<>(middle.right, right.ties, right.right));
    }
    return new KeyTree<>(left, ties, right);
  }

  private static <K, V> void collect(
      @Nullable KeyTree<K, V> node, IntPredicate test, List<Entry<K, V>> nodes) {
    if (node != null) {
      collect(node.left, test, nodes);
      if (test.test(node.ties.hash)) {
        nodes.add(node.ties);
      }
      collect(node.right, test, nodes);
    }
  }

  private static <K, V> @Nullable KeyTree<K, V> build(List<Entry<K, V>> nodes, int from, int to) {
    int middle = (from + to) >>> 1;
    return from == to
        ? null
        : new KeyTree<>(
            build(nodes, from, middle), nodes.get(middle), build(nodes, middle + 1, to));
  }

  @SuppressWarnings("unchecked") // The class was seen to be comparable to itself.
  private static int compare(int hash, Object key, Entry<?, ?> other) {
    if (hash != other.hash) {
      return Integer.compare(hash, other.hash);
    }
    Class<?> type = key.getClass();
    Class<?> otherType = other.key.getClass();
    if (type == otherType) {
      return isComparableToItself(type) ? ((Comparable<Object>) key).compareTo(other.key) : 0;
    }
    int byName = type.getName().compareTo(otherType.getName());
    return byName != 0 ? byName : Integer.compare(type.hashCode(), otherType.hashCode());
  }

  /** A generic class is not, as two of its instances may hold things that cannot be compared. */
  private static boolean isComparableToItself(Class<?> type) {
    if (type == String.class) {
      return true;
    }
    for (Type implemented : type.getGenericInterfaces()) {
      if (implemented instanceof ParameterizedType generic
          && generic.getRawType() == Comparable.class) {
        return generic.getActualTypeArguments()[0] == type;
      }
    }
    return false;
  }

  private static int heightOf(@Nullable KeyTree<?, ?> tree) {
    return tree == null ? 0 : tree.height;
  }
}
