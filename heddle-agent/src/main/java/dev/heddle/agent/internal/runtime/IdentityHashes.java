package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.check.internal.model.Tags;

/**
 * Makes identity hashes repeat, so that a hash table of objects has one order in every replay.
 *
 * <p>HotSpot draws them from a xorshift generator of four words, which is part of its record of
 * each thread. This finds those words by predicting a hash from them, and then overwrites them.
 * Where it finds none, hashes stay random, and a replay may need several attempts.
 */
final class IdentityHashes {
  private static final long RECORD_ADDRESS = Natives.offsetOf(Thread.class, "eetop");
  private static final int SEARCHED_BYTES = 1024;
  private static final int WORD = Integer.BYTES;

  /** Enough bits of a hash to rule out chance, and few enough for every layout of headers. */
  private static final int HASH_BITS = (1 << 25) - 1;

  private static final long GENERATOR = findGenerator();

  private IdentityHashes() {}

  /** Returns the address of the present thread's generator, or zero. */
  static long generator() {
    return GENERATOR < 0 ? 0 : recordOfPresentThread() + GENERATOR;
  }

  static void seed(long generator, long seed) {
    if (generator != 0) {
      long first = Tags.mix(seed) | 1;
      long second = Tags.mix(first);
      Natives.putBits(null, generator, WORD, first);
      Natives.putBits(null, generator + WORD, WORD, first >>> Integer.SIZE);
      Natives.putBits(null, generator + 2 * WORD, WORD, second);
      Natives.putBits(null, generator + 3 * WORD, WORD, second >>> Integer.SIZE);
    }
  }

  private static long recordOfPresentThread() {
    return Natives.getBits(Thread.currentThread(), RECORD_ADDRESS, Long.BYTES);
  }

  private static long findGenerator() {
    if (RECORD_ADDRESS < 0 || !System.getProperty("java.vm.name", "").contains("Server VM")) {
      return -1;
    }
    long record = recordOfPresentThread();
    for (long offset = 0; offset < SEARCHED_BYTES; offset += WORD) {
      if (predictsHash(record + offset)) {
        return offset;
      }
    }
    return -1;
  }

  private static boolean predictsHash(long address) {
    int first = (int) Natives.getBits(null, address, WORD);
    int last = (int) Natives.getBits(null, address + 3 * WORD, WORD);
    first ^= first << 11;
    int predicted = last ^ (last >>> 19) ^ first ^ (first >>> 8);
    return ((predicted ^ System.identityHashCode(new Object())) & HASH_BITS) == 0;
  }
}
