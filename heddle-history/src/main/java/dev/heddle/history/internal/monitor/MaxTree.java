package dev.heddle.history.internal.monitor;

/** Holds a key at each position, at first zero, and finds the greatest within a prefix. */
final class MaxTree {
  private final int leaves;
  private final long[] greatest;

  MaxTree(int size) {
    leaves = Integer.highestOneBit(size + 1) * 2;
    greatest = new long[2 * leaves];
  }

  void set(int position, int key) {
    int node = position + leaves;
    greatest[node] = (long) key << Integer.SIZE | position;
    for (node >>= 1; node > 0; node >>= 1) {
      long updated = Math.max(greatest[2 * node], greatest[2 * node + 1]);
      if (greatest[node] == updated) {
        break;
      }
      greatest[node] = updated;
    }
  }

  /**
   * Returns the position before {@code end} with the greatest key if that exceeds {@code bound}.
   */
  int positionAbove(int bound, int end) {
    long best = 0;
    for (int node = end + leaves; node > 1; node >>= 1) {
      if ((node & 1) == 1) {
        best = Math.max(best, greatest[node - 1]);
      }
    }
    return best >>> Integer.SIZE > bound ? (int) best : -1;
  }
}
