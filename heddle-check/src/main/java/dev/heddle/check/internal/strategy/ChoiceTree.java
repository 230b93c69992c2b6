package dev.heddle.check.internal.strategy;

import dev.heddle.check.internal.model.Strategy;
import dev.heddle.check.internal.model.ThreadSet;
import java.util.Arrays;

/** The path of a depth-first search that tries every option of every choice. */
final class ChoiceTree {
  private int[] taken = new int[64];
  private int[] options = new int[64];
  private int depth;
  private int cursor;

  void rewind() {
    cursor = 0;
  }

  boolean isAtEnd() {
    return cursor == depth;
  }

  /** Returns a number below {@code count}, or DIVERGED if this choice had another count before. */
  int next(int count) {
    if (cursor == depth) {
      if (depth == taken.length) {
        taken = Arrays.copyOf(taken, 2 * depth);
        options = Arrays.copyOf(options, 2 * depth);
      }
      taken[depth] = 0;
      options[depth++] = count;
    }
    return options[cursor] == count ? taken[cursor++] : Strategy.DIVERGED;
  }

  /** Returns one of a set of threads, the preferred one first, or DIVERGED. */
  int next(ThreadSet threads, int preferred) {
    int rank = next(threads.size());
    if (rank < 0 || !threads.contains(preferred)) {
      return rank < 0 ? rank : threads.get(rank);
    } else if (rank == 0) {
      return preferred;
    }
    int thread = threads.get(rank - 1);
    return thread < preferred ? thread : threads.get(rank);
  }

  /** Moves to the next path. Returns false, and is empty again, if there is none. */
  boolean backtrack() {
    while (depth > 0 && ++taken[depth - 1] == options[depth - 1]) {
      depth--;
    }
    return depth > 0;
  }
}
