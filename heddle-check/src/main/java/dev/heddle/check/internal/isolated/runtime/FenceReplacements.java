package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.model.Mode;

/**
 * Replaces the JDK's fences. One for only loads or only stores counts as an acquire or a release.
 */
public final class FenceReplacements {
  private static final String HANDLE = "java/lang/invoke/VarHandle.";
  private static final String UNSAFE = "jdk/internal/misc/Unsafe.";
  private static final String OLD_UNSAFE = "sun/misc/Unsafe.";

  private FenceReplacements() {}

  @Replaces(HANDLE + "fullFence")
  public static void full() {
    Sync.fence(Mode.VOLATILE);
  }

  @Replaces({UNSAFE + "fullFence", OLD_UNSAFE + "fullFence"})
  public static void full(Object unsafe) {
    full();
  }

  @Replaces({HANDLE + "acquireFence", HANDLE + "loadLoadFence"})
  public static void acquire() {
    Sync.fence(Mode.ACQUIRE);
  }

  @Replaces({UNSAFE + "loadFence", UNSAFE + "loadLoadFence", OLD_UNSAFE + "loadFence"})
  public static void acquire(Object unsafe) {
    acquire();
  }

  @Replaces({HANDLE + "releaseFence", HANDLE + "storeStoreFence"})
  public static void release() {
    Sync.fence(Mode.RELEASE);
  }

  @Replaces({UNSAFE + "storeFence", UNSAFE + "storeStoreFence", OLD_UNSAFE + "storeFence"})
  public static void release(Object unsafe) {
    release();
  }
}
