package dev.heddle.history.internal.search;

import java.util.Arrays;

/** The partial orders that the search has reached. Each extends its parent by one move. */
final class Nodes {
  static final int NONE = -1;

  private static final int FRONTIER = 0;
  private static final int STATE = 1;
  private static final int USED = 2;
  private static final int PARENT = 3;
  private static final int MOVE = 4;
  private static final int RANK = 5;
  private static final int CURSOR = 6;
  private static final int RIVAL = 7;
  private static final int FIELDS = 8;
  // Pages, since doubling one array would need three times the memory for a moment.
  private static final int PAGE_BITS = 13;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private final ArrayTable usedSets;
  private final LongIntMap newestByPlace = new LongIntMap();
  private int[][] pages = {new int[8 * FIELDS]};
  private int size;

  /**
   * Creates a table whose nodes name sets of pending operations by their number in {@code
   * usedSets}.
   */
  Nodes(ArrayTable usedSets) {
    this.usedSets = usedSets;
  }

  /**
   * Adds a node, unless one with the same frontier and state has used no other pending operations:
   * that one can do all that this one could.
   *
   * @return the node, or {@link #NONE}
   */
  int add(int frontier, int state, int used, int parent, int move, int rank) {
    long place = LongIntMap.pair(frontier, state);
    int newest = newestByPlace.get(place);
    for (int rival = newest; rival != NONE; rival = get(rival, RIVAL)) {
      if (used(rival) == used || usedSets.hasBitsOf(used, used(rival))) {
        return NONE;
      }
    }
    int[] page = pageWithRoom();
    int base = (size & PAGE_MASK) * FIELDS;
    page[base + FRONTIER] = frontier;
    page[base + STATE] = state;
    page[base + USED] = used;
    page[base + PARENT] = parent;
    page[base + MOVE] = move;
    page[base + RANK] = rank;
    page[base + RIVAL] = newest;
    newestByPlace.put(place, size);
    return size++;
  }

  /** Returns whether a later node has made this one needless, by using fewer pending operations. */
  boolean isOutdone(int node) {
    int rival = newestByPlace.get(LongIntMap.pair(frontier(node), state(node)));
    for (; rival != node; rival = get(rival, RIVAL)) {
      if (usedSets.hasBitsOf(used(node), used(rival))) {
        return true;
      }
    }
    return false;
  }

  int size() {
    return size;
  }

  int frontier(int node) {
    return get(node, FRONTIER);
  }

  int state(int node) {
    return get(node, STATE);
  }

  int used(int node) {
    return get(node, USED);
  }

  int parent(int node) {
    return get(node, PARENT);
  }

  int move(int node) {
    return get(node, MOVE);
  }

  int rank(int node) {
    return get(node, RANK);
  }

  /** Returns how many of the node's moves have been tried. */
  int cursor(int node) {
    return get(node, CURSOR);
  }

  void setCursor(int node, int cursor) {
    pages[node >>> PAGE_BITS][(node & PAGE_MASK) * FIELDS + CURSOR] = cursor;
  }

  private int get(int node, int field) {
    return pages[node >>> PAGE_BITS][(node & PAGE_MASK) * FIELDS + field];
  }

  private int[] pageWithRoom() {
    int index = size >>> PAGE_BITS;
    if (index == pages.length) {
      pages = Arrays.copyOf(pages, index + 1);
      pages[index] = new int[FIELDS << PAGE_BITS];
    }
    pages[index] = Growth.ensure(pages[index], ((size & PAGE_MASK) + 1) * FIELDS);
    return pages[index];
  }
}
