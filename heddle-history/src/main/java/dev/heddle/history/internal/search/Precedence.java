package dev.heddle.history.internal.search;

/**
 * Which operations may come next.
 *
 * <p>Completed operations are numbered in order of their ends. A frontier is the ascending list of
 * those that are not yet in the order while all their predecessors are. It determines which are.
 */
interface Precedence {
  /** Writes the frontier of the empty order, and returns its length. */
  int first(int[] into);

  /** Writes the frontier after taking its element at {@code index}, and returns its length. */
  int advance(int[] frontier, int length, int index, int[] into);

  /** Returns whether all predecessors of a pending operation are in the order. */
  boolean allows(int[] frontier, int length, int pending);

  /** Returns whether whatever follows an operation also follows each that is numbered lower. */
  boolean isIntervalOrder();

  /** Inserts {@code operation} into an ascending list, and returns the new length. */
  static int insert(int[] list, int length, int operation) {
    int index = length;
    for (; index > 0 && list[index - 1] > operation; index--) {
      list[index] = list[index - 1];
    }
    list[index] = operation;
    return length + 1;
  }

  /** Copies a list without its element at {@code index}, and returns the new length. */
  static int copyWithout(int[] list, int length, int index, int[] into) {
    System.arraycopy(list, 0, into, 0, index);
    System.arraycopy(list, index + 1, into, index, length - index - 1);
    return length - 1;
  }
}
