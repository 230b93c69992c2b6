package dev.heddle.check.internal.model;

import java.util.Arrays;

/** A set of threads, by their indices. It is mutable, so that a scheduler can reuse one. */
public final class ThreadSet {
  public static final int NONE = -1;

  private long[] words = new long[1];
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean contains(int thread) {
    return thread >> 6 < words.length && (words[thread >> 6] >>> thread & 1) != 0;
  }

  /** Returns its members below 64, as bits. */
  public long mask() {
    return words[0];
  }

  /** Returns the lowest member from {@code first} on, or {@link #NONE}. */
  public int next(int first) {
    long wanted = -1L << first;
    for (int word = first >> 6; word < words.length; word++, wanted = -1) {
      if ((words[word] & wanted) != 0) {
        return (word << 6) + Long.numberOfTrailingZeros(words[word] & wanted);
      }
    }
    return NONE;
  }

  /** Returns the member that has {@code rank} lower ones. */
  public int get(int rank) {
    int word = 0;
    int skip = rank;
    for (; skip >= Long.bitCount(words[word]); word++) {
      skip -= Long.bitCount(words[word]);
    }
    long rest = words[word];
    for (; skip > 0; skip--) {
      rest &= rest - 1;
    }
    return (word << 6) + Long.numberOfTrailingZeros(rest);
  }

  public void add(int thread) {
    reach((thread >> 6) + 1);
    size += contains(thread) ? 0 : 1;
    words[thread >> 6] |= 1L << thread;
  }

  public void remove(int thread) {
    if (contains(thread)) {
      words[thread >> 6] ^= 1L << thread;
      size--;
    }
  }

  /** Removes and returns the highest member, which must exist. */
  public int removeLast() {
    int word = words.length - 1;
    while (words[word] == 0) {
      word--;
    }
    int thread = (word << 6) + Long.SIZE - 1 - Long.numberOfLeadingZeros(words[word]);
    remove(thread);
    return thread;
  }

  public void addAll(ThreadSet other) {
    reach(other.words.length);
    for (int word = 0; word < other.words.length; word++) {
      size += Long.bitCount(other.words[word] & ~words[word]);
      words[word] |= other.words[word];
    }
  }

  public void removeAll(ThreadSet other) {
    for (int word = Math.min(words.length, other.words.length) - 1; word >= 0; word--) {
      size -= Long.bitCount(other.words[word] & words[word]);
      words[word] &= ~other.words[word];
    }
  }

  /** Leaves just the threads whose bits are set. */
  public ThreadSet assign(long mask) {
    for (int word = 1; word < words.length; word++) {
      words[word] = 0;
    }
    words[0] = mask;
    size = Long.bitCount(mask);
    return this;
  }

  public void clear() {
    assign(0);
  }

  private void reach(int wordCount) {
    if (wordCount > words.length) {
      words = Arrays.copyOf(words, wordCount);
    }
  }
}
