package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Shortcut;
import java.io.PrintStream;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the rewriting from showing through classes, their members and stack traces. */
public final class TypeReplacements {
  private static final String CLASS = "java/lang/Class.";
  private static final String REFLECT = "java/lang/reflect/";
  private static final int MOST_CAUSES = 64;

  private TypeReplacements() {}

  @Replaces("java/lang/Object.getClass")
  public static Class<?> classOf(Object object) {
    Class<?> type = object.getClass();
    return type == Tracked.class
        ? Object.class
        : type == StandardStreams.Silent.class ? PrintStream.class : type;
  }

  @Replaces(CLASS + "getSuperclass")
  public static @Nullable Class<?> superclassOf(Class<?> type) {
    return type.getSuperclass() == Tracked.class ? Object.class : type.getSuperclass();
  }

  @Replaces(CLASS + "getName")
  public static String nameOf(Class<?> type) {
    String name = type.getName();
    return type.isArray()
        ? name.replace("[L" + Origins.COPY_PREFIX + "java.", "[Ljava.")
        : Origins.originalNames(name);
  }

  @Replaces(CLASS + "getTypeName")
  public static String typeNameOf(Class<?> type) {
    return Origins.originalNames(type.getTypeName());
  }

  @Replaces(CLASS + "getCanonicalName")
  public static @Nullable String canonicalNameOf(Class<?> type) {
    String name = type.getCanonicalName();
    return name == null ? null : Origins.originalNames(name);
  }

  @Replaces(CLASS + "getPackageName")
  public static String packageNameOf(Class<?> type) {
    return Origins.originalNames(type.getPackageName());
  }

  @Replaces(CLASS + "toString")
  public static String describe(Class<?> type) {
    return Origins.originalNames(type.toString());
  }

  /** Returns what to turn into text in place of {@code object}. */
  public static @Nullable Object shownAs(@Nullable Object object) {
    return object instanceof Class<?> type ? describe(type) : object;
  }

  /** Precedes a question that a copy of a JDK class would answer otherwise than its original. */
  public static void requireNoCopy(Class<?> type) {
    if (Origins.isCopy(type.getName())) {
      Hooks.uncontrolled("asks where the class " + nameOf(type) + " comes from");
    }
  }

  @Replaces("java/lang/Package.getName")
  public static String nameOf(Package home) {
    return Origins.originalNames(home.getName());
  }

  @Replaces(CLASS + "getDeclaredMethods")
  public static Method[] declaredMethodsOf(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(method -> !method.getName().contains("heddle$"))
        .toArray(Method[]::new);
  }

  @Replaces({
    REFLECT + "Field.getModifiers",
    REFLECT + "Method.getModifiers",
    REFLECT + "Executable.getModifiers",
    REFLECT + "Member.getModifiers"
  })
  public static int modifiersOf(Member member) {
    int rewritable = Modifier.FINAL | Modifier.SYNCHRONIZED | Modifier.NATIVE;
    return member.getModifiers() | (Carrier.machine().code.modifiersOf(member) & rewritable);
  }

  @Replaces("java/lang/Throwable.getStackTrace")
  public static StackTraceElement[] getStackTrace(Throwable thrown) {
    StackTraceElement[] frames = subjectsOwn(thrown.getStackTrace());
    Hooks.born(frames);
    return frames;
  }

  /** Precedes the printing of a stack trace. */
  public static void cleanStackTrace(@Nullable Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
      cause.setStackTrace(subjectsOwn(cause.getStackTrace()));
      for (Throwable suppressed : cause.getSuppressed()) {
        suppressed.setStackTrace(subjectsOwn(suppressed.getStackTrace()));
      }
    }
  }

  /**
   * Precedes an {@code instanceof} for a copied class, which an object of the JDK's own would fail.
   */
  public static boolean isOriginal(@Nullable Object object, String className) {
    if (object != null && className.endsWith("$ConditionObject")) {
      Sync.doWithout(Shortcut.MODELLED_LOCKS);
    }
    Class<?> type = object == null || object instanceof Tracked ? null : object.getClass();
    while (type != null && !type.getName().equals(className)) {
      type = type.getSuperclass();
    }
    return type != null;
  }

  /**
   * Leaves out the frames of the checker and of reflection, which differ from one run to the next.
   * Those that were renamed before have no module.
   */
  private static StackTraceElement[] subjectsOwn(StackTraceElement[] frames) {
    return Arrays.stream(frames)
        .filter(frame -> frame.getModuleName() == null && !Origins.isChecker(frame.getClassName()))
        // On 17, reflection makes a class with no module after a method's first calls.
        .filter(frame -> !frame.getClassName().startsWith("jdk.internal.reflect."))
        .map(
            frame ->
                new StackTraceElement(
                    Origins.originalNames(frame.getClassName()),
                    frame.getMethodName().replace(Origins.INITIALISER, "<clinit>"),
                    frame.getFileName(),
                    frame.getLineNumber()))
        .toArray(StackTraceElement[]::new);
  }
}
