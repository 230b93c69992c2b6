package dev.heddle.agent.internal.hooks;

import org.jspecify.annotations.Nullable;

/** The JVM's own operations, with no hook in between. */
public final class Natives {
  private Natives() {}

  public static @Nullable Controlled controlOf(Thread thread) {
    return ((JdkThread) (Object) thread).heddleControl;
  }

  public static void setControl(Thread thread, @Nullable Controlled control) {
    ((JdkThread) (Object) thread).heddleControl = control;
  }

  public static boolean isStale(Class<?> type) {
    return ((JdkClass) (Object) type).heddleIsStale;
  }

  public static void setStale(Class<?> type, boolean isStale) {
    ((JdkClass) (Object) type).heddleIsStale = isStale;
  }

  /** Parks for so many nanoseconds, or for ever if that is zero. */
  public static void park(long nanos) {
    JdkUnsafe.getUnsafe().park(false, nanos);
  }

  public static void unpark(Thread thread) {
    JdkUnsafe.getUnsafe().unpark(thread);
  }

  /** Returns where a field, static or not, lies in its object or class; or -1 if there is none. */
  public static long offsetOf(Class<?> declarer, String field) {
    try {
      return JdkUnsafe.getUnsafe().objectFieldOffset(declarer, field);
    } catch (InternalError e) {
      return -1;
    }
  }

  public static int elementSize(Class<?> arrayType) {
    return JdkUnsafe.getUnsafe().arrayIndexScale(arrayType);
  }

  /** Reads a primitive of 1, 2, 4 or 8 bytes. */
  public static long getBits(@Nullable Object base, long offset, int size) {
    JdkUnsafe unsafe = JdkUnsafe.getUnsafe();
    return switch (size) {
      case Byte.BYTES -> unsafe.getByte(base, offset);
      case Short.BYTES -> unsafe.getShort(base, offset);
      case Integer.BYTES -> unsafe.getInt(base, offset);
      default -> unsafe.getLong(base, offset);
    };
  }

  public static void putBits(@Nullable Object base, long offset, int size, long bits) {
    JdkUnsafe unsafe = JdkUnsafe.getUnsafe();
    switch (size) {
      case Byte.BYTES -> unsafe.putByte(base, offset, (byte) bits);
      case Short.BYTES -> unsafe.putShort(base, offset, (short) bits);
      case Integer.BYTES -> unsafe.putInt(base, offset, (int) bits);
      default -> unsafe.putLong(base, offset, bits);
    }
  }

  public static @Nullable Object getReference(Object base, long offset) {
    return JdkUnsafe.getUnsafe().getReference(base, offset);
  }

  public static void putReference(Object base, long offset, @Nullable Object value) {
    JdkUnsafe.getUnsafe().putReference(base, offset, value);
  }

  public static boolean getFlag(Object base, long offset) {
    return JdkUnsafe.getUnsafe().getBooleanVolatile(base, offset);
  }

  public static void putFlag(Object base, long offset, boolean value) {
    JdkUnsafe.getUnsafe().putBooleanVolatile(base, offset, value);
  }
}
