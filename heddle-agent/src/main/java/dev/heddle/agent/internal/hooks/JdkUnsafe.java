package dev.heddle.agent.internal.hooks;

import org.jspecify.annotations.Nullable;

/** Stands for {@code jdk.internal.misc.Unsafe}, which source for release 17 cannot name. */
final class JdkUnsafe {
  private JdkUnsafe() {}

  static native JdkUnsafe getUnsafe();

  native void park(boolean isAbsolute, long time);

  native void unpark(Object thread);

  native long objectFieldOffset(Class<?> type, String name);

  native int arrayIndexScale(Class<?> type);

  native byte getByte(@Nullable Object base, long offset);

  native short getShort(@Nullable Object base, long offset);

  native int getInt(@Nullable Object base, long offset);

  native long getLong(@Nullable Object base, long offset);

  native @Nullable Object getReference(@Nullable Object base, long offset);

  native boolean getBooleanVolatile(Object base, long offset);

  native void putByte(@Nullable Object base, long offset, byte value);

  native void putShort(@Nullable Object base, long offset, short value);

  native void putInt(@Nullable Object base, long offset, int value);

  native void putLong(@Nullable Object base, long offset, long value);

  native void putReference(Object base, long offset, @Nullable Object value);

  native void putBooleanVolatile(Object base, long offset, boolean value);
}
