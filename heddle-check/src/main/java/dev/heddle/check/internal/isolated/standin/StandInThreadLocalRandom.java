package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Hooks;
import dev.heddle.check.internal.isolated.runtime.Sync;
import java.util.Random;

/** Stands in for {@code ThreadLocalRandom}, whose draws are choices of the search. */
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
  public void setSeed(long seed) {
    // Random's constructor calls it once, before the instance is stored.
    if (INSTANCE != null) {
      throw new UnsupportedOperationException();
    }
  }

  @Override
  public long nextLong() {
    return Sync.random();
  }

  @Override
  public long nextLong(long bound) {
    return Sync.randomBelow(bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    return origin < bound && bound - origin > 0
        ? origin + nextLong(bound - origin)
        : super.nextLong(origin, bound);
  }

  @Override
  public int nextInt(int bound) {
    return (int) nextLong(bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  @Override
  public double nextDouble() {
    return (Sync.random() >>> 11) * 0x1p-53;
  }

  @Override
  protected int next(int bits) {
    return Hooks.randomBits(bits);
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
    return (int) Sync.unsearchedRandom();
  }

  static void eraseThreadLocals(Thread thread) {}

  static void setInheritedAccessControlContext(
      Thread thread, @SuppressWarnings("removal") java.security.AccessControlContext context) {}
}
