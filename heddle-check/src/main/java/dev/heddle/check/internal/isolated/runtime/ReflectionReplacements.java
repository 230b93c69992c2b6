package dev.heddle.check.internal.isolated.runtime;

import static dev.heddle.check.internal.unsafe.RawMemory.RAW;

import dev.heddle.check.internal.isolated.heap.AccessSite;
import dev.heddle.check.internal.isolated.heap.Memory;
import dev.heddle.check.internal.isolated.heap.Variables;
import dev.heddle.check.internal.isolated.jdk.JdkMethods;
import dev.heddle.check.internal.isolated.jdk.JdkPolicy;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Width;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Replaces the JDK's methods that reach classes, fields and methods by name. */
public final class ReflectionReplacements {
  private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup.";

  private ReflectionReplacements() {}

  @Replaces(LOOKUP + "findVarHandle")
  public static VarHandle findVarHandle(
      MethodHandles.Lookup lookup, Class<?> holder, String name, Class<?> type)
      throws ReflectiveOperationException {
    return register(lookup.findVarHandle(holder, name, type), holder, name);
  }

  @Replaces(LOOKUP + "findStaticVarHandle")
  public static VarHandle findStaticVarHandle(
      MethodHandles.Lookup lookup, Class<?> holder, String name, Class<?> type)
      throws ReflectiveOperationException {
    return register(lookup.findStaticVarHandle(holder, name, type), holder, name);
  }

  @Replaces(LOOKUP + "unreflectVarHandle")
  public static VarHandle unreflectVarHandle(MethodHandles.Lookup lookup, Field field)
      throws IllegalAccessException {
    return Carrier.machine().variables.register(lookup.unreflectVarHandle(field), field);
  }

  @Replaces("java/lang/invoke/MethodHandles.arrayElementVarHandle")
  public static VarHandle arrayElementVarHandle(Class<?> arrayClass) {
    return Carrier.machine()
        .variables
        .registerElements(MethodHandles.arrayElementVarHandle(arrayClass), arrayClass);
  }

  @Replaces(LOOKUP + "ensureInitialized")
  public static Class<?> ensureInitialized(Object lookup, Class<?> type) {
    Carrier.machine().initialisers.ensure(type);
    return type;
  }

  @Replaces("java/lang/Class.forName")
  public static Class<?> forName(String name) throws ClassNotFoundException {
    return forName(name, true, Carrier.machine().code.loader());
  }

  @Replaces("java/lang/Class.forName")
  public static Class<?> forName(String name, boolean initialise, @Nullable ClassLoader loader)
      throws ClassNotFoundException {
    Machine machine = Carrier.machine();
    Class<?> type;
    try {
      type = Class.forName(machine.code.rename(name), false, machine.code.loader());
    } finally {
      machine.code
          .takeMissingClass(); // Libraries ask by name for classes that they can do without.
    }
    if (initialise) {
      machine.initialisers.ensure(type);
    }
    return type;
  }

  @Replaces("java/lang/ClassLoader.loadClass")
  public static Class<?> loadClass(ClassLoader loader, String name) throws ClassNotFoundException {
    return forName(name, false, loader);
  }

  @Replaces("jdk/internal/reflect/Reflection.getCallerClass")
  public static Class<?> callerClass() {
    // Skips this method and the one that asks.
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(frames -> frames.skip(2).findFirst().orElseThrow().getDeclaringClass());
  }

  @Replaces("java/lang/reflect/Array.newInstance")
  public static Object newArray(Class<?> elementType, int length) {
    Object array = Array.newInstance(elementType, length);
    Hooks.born(array);
    return array;
  }

  @Replaces("java/lang/reflect/Array.get")
  public static @Nullable Object getElement(Object array, int index) {
    Hooks.getElement(array, index, AccessSite.UNKNOWN_PLAIN);
    return Array.get(array, index);
  }

  // The real ones print a warning on JDK 24 and later.
  @Replaces({"sun/misc/Unsafe.objectFieldOffset", "sun/misc/Unsafe.staticFieldOffset"})
  public static long fieldOffset(Object unsafe, Field field) {
    return RAW.offsetOf(field);
  }

  @Replaces({"sun/misc/Unsafe.staticFieldBase", "jdk/internal/misc/Unsafe.staticFieldBase"})
  public static Object staticFieldBase(Object unsafe, Field field) {
    return ensureInitialized(unsafe, field.getDeclaringClass());
  }

  @Replaces("sun/misc/Unsafe.arrayBaseOffset")
  public static int arrayBaseOffset(Object unsafe, Class<?> arrayClass) {
    return (int) RAW.arrayBaseOffset(arrayClass);
  }

  @Replaces("sun/misc/Unsafe.arrayIndexScale")
  public static int arrayIndexScale(Object unsafe, Class<?> arrayClass) {
    return (int) RAW.arrayIndexScale(arrayClass);
  }

  /** Precedes one of a {@code Field}'s getters. */
  public static void beforeGet(Field field, @Nullable Object target) {
    Object base = baseOf(field, target);
    if (base != null) {
      Machine machine = Carrier.machine();
      machine.threads.current.site = Memory.siteOf(field);
      Variables.Variable variable = Variables.Variable.of(field);
      long tag = machine.variables.tagOf(variable, base);
      machine.memory.beforeRead(tag, base, variable.offset(), variable.width());
    }
  }

  /** Precedes one of a {@code Field}'s setters. */
  public static void beforeSet(Field field, @Nullable Object target, @Nullable Object value) {
    Object base = baseOf(field, target);
    if (base != null) {
      Machine machine = Carrier.machine();
      machine.threads.current.site = Memory.siteOf(field);
      Variables.Variable variable = Variables.Variable.of(field);
      long tag = machine.variables.tagOf(variable, base);
      Width width = variable.width();
      machine.memory.beforeWrite(tag, base, variable.offset(), width, width.bitsOf(value), value);
      if (variable.isFinal()) {
        Hooks.putFinal(base);
      }
    }
  }

  /** Precedes a reflective call of, or the lookup of a handle to, a member of {@code holder}. */
  public static void beforeIndirectCall(Object holder) {
    Class<?> type =
        holder instanceof Member member ? member.getDeclaringClass() : (Class<?>) holder;
    String name = type.getName();
    boolean mayEndProcess =
        (type == System.class || type == Runtime.class)
            && !(holder instanceof Member member
                && member.getName().matches("get.*|nanoTime|currentTimeMillis|version"));
    if (mayEndProcess
        || JdkPolicy.reachesOutside(name)
        || (holder instanceof Member member
            && JdkMethods.isUncontrolled(name.replace('.', '/'), member.getName())
            && Origins.isJdk(name))) {
      throw Carrier.machine().status.loseControl("calls " + name + " by reflection");
    }
    if (holder instanceof Constructor<?>) {
      return;
    }
    boolean isReplaced =
        name.matches("java\\.lang\\.(Object|System|Runtime|invoke\\..*|reflect\\..*)|.*\\.Unsafe");
    if (Origins.isJdk(name) && !type.isInterface() && (isReplaced || !JdkPolicy.isHarmless(name))) {
      Carrier.machine().status.noteUnobserved("calls " + name + " by reflection");
    }
  }

  private static @Nullable Object baseOf(Field field, @Nullable Object target) {
    Class<?> holder = field.getDeclaringClass();
    if (Origins.isJdk(holder.getName())) {
      return null;
    }
    if (holder.isInterface() && Carrier.machine().code.initialiserOf(holder) >= 0) {
      throw Carrier.machine().status.loseControl("reads a field of an interface by reflection");
    }
    if (Modifier.isStatic(field.getModifiers())) {
      Carrier.machine().initialisers.ensure(holder);
      return holder;
    }
    return holder.isInstance(target) ? target : null;
  }

  private static VarHandle register(VarHandle handle, Class<?> holder, String name)
      throws NoSuchFieldException {
    for (Class<?> type = holder; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return Carrier.machine().variables.register(handle, field);
        }
      }
    }
    throw new NoSuchFieldException(name);
  }
}
