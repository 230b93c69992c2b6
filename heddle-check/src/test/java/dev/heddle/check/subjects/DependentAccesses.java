package dev.heddle.check.subjects;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Interprets short programs over three words, with no loop and no call into the JDK. An instruction
 * is five letters: what it does, its mode, its word, a value, and whether its address, its data or
 * control depends on the last read. A call returns the digits that it read, after a one.
 */
public final class DependentAccesses {
  private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(int[].class);
  private static final String[] LETTERS = {"rwxf", "poarv", "012", "0123", "-adc"};
  private static final int BITS = 3;

  private final int[] words = new int[3];

  /** Packs up to four instructions into a number, the first lowest, under a leading one. */
  public static long encode(String code) {
    long packed = 1;
    for (int index = code.length() - 1; index >= 0; index--) {
      packed = packed << BITS | LETTERS[index % LETTERS.length].indexOf(code.charAt(index));
    }
    return packed;
  }

  public int state() {
    return 1000 + 100 * words[0] + 10 * words[1] + words[2];
  }

  public int run(long code) {
    return run(code, 0, 1);
  }

  // Each dependency has a call of its own, since paths that join would have them all.
  private int run(long code, int last, int seen) {
    if (code == 1) {
      return seen;
    }
    int zero = last >> 8;
    int word = field(code, 2);
    int value = field(code, 3);
    return switch (field(code, 4)) {
      case 1 -> step(code, word + zero, value, last, seen);
      case 2 -> step(code, word, value + zero, last, seen);
      case 3 -> zero == 0 ? step(code, word, value, last, seen) : -1;
      default -> step(code, word, value, last, seen);
    };
  }

  private int step(long code, int word, int value, int last, int seen) {
    long rest = code >> (BITS * 5);
    int action = field(code, 0);
    if (action == 0 || action == 2) {
      int found =
          action == 0 ? read(field(code, 1), word) : (int) WORDS.getAndSet(words, word, value);
      return run(rest, found, seen * 10 + found);
    } else if (action == 1) {
      write(field(code, 1), word, value);
    } else {
      fence(field(code, 1));
    }
    return run(rest, last, seen);
  }

  private static int field(long code, int place) {
    return (int) (code >> (BITS * place)) & ((1 << BITS) - 1);
  }

  private int read(int mode, int word) {
    return switch (mode) {
      case 0 -> words[word];
      case 1 -> (int) WORDS.getOpaque(words, word);
      case 2 -> (int) WORDS.getAcquire(words, word);
      default -> (int) WORDS.getVolatile(words, word);
    };
  }

  private void write(int mode, int word, int value) {
    switch (mode) {
      case 0 -> words[word] = value;
      case 1 -> WORDS.setOpaque(words, word, value);
      case 3 -> WORDS.setRelease(words, word, value);
      default -> WORDS.setVolatile(words, word, value);
    }
  }

  private static void fence(int mode) {
    switch (mode) {
      case 2 -> VarHandle.acquireFence();
      case 3 -> VarHandle.releaseFence();
      default -> VarHandle.fullFence();
    }
  }
}
