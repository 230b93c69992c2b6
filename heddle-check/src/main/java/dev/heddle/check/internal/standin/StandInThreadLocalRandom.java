package dev.heddle.check.internal.standin;

import dev.heddle.check.internal.runtime.Sync;
import java.util.Random;

/** Stands in for {@code ThreadLocalRandom}, with a sequence for each thread that the seed fixes. */
public final class StandInThreadLocalRandom extends Random {
  private static final long serialVersionUID = 1L;
  private static final StandInThreadLocalRandom INSTANCE = new StandInThreadLocalRandom();

  private StandInThreadLocalRandom() {
    super(0);
  }

  public static StandInThreadLocalRandom current() {
    return INSTANCE;
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It keeps no state.
  public void setSeed(long seed) {}

  @Override
  public long nextLong() {
    return Sync.random();
  }

  @Override
  protected int next(int bits) {
    return (int) (Sync.random() >>> (Long.SIZE - bits));
  }

  static void localInit() {}

  public static int getProbe() {
    return StandInThread.currentThread().threadLocalRandomProbe;
  }

  public static int advanceProbe(int probe) {
    int next = probe * 0x2c9277b5 + 2 | Integer.MIN_VALUE;
    next ^= next >>> 15;
    StandInThread.currentThread().threadLocalRandomProbe = next;
    return next;
  }

  static int nextSecondarySeed() {
    return (int) Sync.random();
  }

  static void eraseThreadLocals(Thread thread) {}

  static void setInheritedAccessControlContext(
      Thread thread, @SuppressWarnings("removal") java.security.AccessControlContext context) {}
}
