package dev.heddle.check.internal.unsafe;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;

/** Reaches the JDK's internal packages, so that users need no {@code --add-exports} flag. */
public final class JdkInternals {
  private static final MethodHandles.Lookup TRUSTED = trustedLookup();

  private JdkInternals() {}

  /** Lets {@code module} link against a package of {@code java.base}. */
  public static void export(String packageName, Module module) {
    try {
      MethodType type = MethodType.methodType(void.class, String.class, Module.class);
      TRUSTED
          .findVirtual(Module.class, "implAddExports", type)
          .invokeExact(Object.class.getModule(), packageName, module);
    } catch (Throwable e) {
      throw new IllegalStateException("this JVM does not give access to " + packageName, e);
    }
  }

  /** Lets the checker reflect on a class that may be in a named module. */
  public static void open(Class<?> type) {
    try {
      MethodType signature = MethodType.methodType(void.class, String.class, Module.class);
      TRUSTED
          .findVirtual(Module.class, "implAddOpens", signature)
          .invokeExact(type.getModule(), type.getPackageName(), JdkInternals.class.getModule());
    } catch (Throwable e) {
      throw new IllegalStateException("this JVM does not give access to " + type, e);
    }
  }

  public static MethodHandles.Lookup lookup() {
    return TRUSTED;
  }

  // Serialization's factory may call any constructor, and unlike sun.misc.Unsafe prints no warning.
  private static MethodHandles.Lookup trustedLookup() {
    int allModes = -1;
    try {
      Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
      Constructor<?> hidden =
          MethodHandles.Lookup.class.getDeclaredConstructor(Class.class, Class.class, int.class);
      Object usable =
          factory
              .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
              .invoke(
                  factory.getMethod("getReflectionFactory").invoke(null),
                  MethodHandles.Lookup.class,
                  hidden);
      return (MethodHandles.Lookup)
          ((Constructor<?>) usable).newInstance(Object.class, null, allModes);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JVM does not give access to its internals", e);
    }
  }
}
