package dev.heddle.history.internal.monitor;

/** Counts how many intervals cover each position, and finds the next that none covers. */
final class CoverTree {
  private final int leaves;
  // Each node holds the least count beneath it, less its parent's. So a node's least count is the
  // sum along its path from the root, and a change to a range touches only the range's borders.
  private final int[] excess;

  /** Creates one from the counts, beyond which every position is uncovered. */
  CoverTree(int[] counts) {
    leaves = Integer.highestOneBit(counts.length + 1) * 2;
    excess = new int[2 * leaves];
    System.arraycopy(counts, 0, excess, leaves, counts.length);
    for (int node = leaves - 1; node > 0; node--) {
      pull(node);
    }
  }

  /** Takes away an interval that covers the positions from {@code from} up to {@code to}. */
  void uncover(int from, int to) {
    int low = from + leaves;
    int high = to + leaves;
    for (int left = low, right = high; left < right; left >>= 1, right >>= 1) {
      if ((left & 1) == 1) {
        excess[left++]--;
      }
      if ((right & 1) == 1) {
        excess[--right]--;
      }
    }
    for (low >>= 1, high = (high - 1) >> 1; low > 0; low >>= 1, high >>= 1) {
      pull(low);
      if (high != low) {
        pull(high);
      }
    }
  }

  /** Returns the first uncovered position that is not before {@code from}. */
  int nextUncovered(int from) {
    int node = from + leaves;
    int least = 0;
    for (int ancestor = node; ancestor > 0; ancestor >>= 1) {
      least += excess[ancestor];
    }
    while (least > 0) {
      for (; (node & 1) == 1; node >>= 1) {
        least -= excess[node];
      }
      least += excess[node + 1] - excess[node];
      node++;
    }
    while (node < leaves) {
      node = excess[2 * node] == 0 ? 2 * node : 2 * node + 1;
    }
    return node - leaves;
  }

  private void pull(int node) {
    int least = Math.min(excess[2 * node], excess[2 * node + 1]);
    excess[2 * node] -= least;
    excess[2 * node + 1] -= least;
    excess[node] += least;
  }
}
