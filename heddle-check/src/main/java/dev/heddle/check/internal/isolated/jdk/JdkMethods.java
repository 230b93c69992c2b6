package dev.heddle.check.internal.isolated.jdk;

import dev.heddle.check.internal.model.Origins;
import java.util.Set;
import java.util.regex.Pattern;

/** The JDK's methods that differ from what {@link JdkPolicy} assumes of their classes. */
public final class JdkMethods {
  private static final Pattern CHANGING =
      Pattern.compile(
          "(set|add|remove|insert|register|deregister|reset|clear|update|invalidate|readConfiguration)([A-Z].*)?");

  private JdkMethods() {}

  /** Tells whether Java allows the method to wake or fail for no reason. */
  public static boolean mayBeSpurious(String owner, String name) {
    if (name.startsWith("weakCompareAndSet")) {
      return Origins.isCopy(owner.replace('/', '.')) || Origins.isJdk(owner.replace('/', '.'));
    } else if (name.startsWith("await")) {
      return owner.endsWith("/locks/Condition") || owner.endsWith("Synchronizer$ConditionObject");
    } else if (name.startsWith("park")) {
      return owner.endsWith("/locks/LockSupport");
    }
    return (name.equals("wait") && owner.equals("java/lang/Object"))
        || (name.equals("timedWait") && owner.endsWith("/TimeUnit"));
  }

  /** Tells whether it reaches the world outside, or real threads, and so must not be run. */
  public static boolean isUncontrolled(String owner, String name) {
    return switch (owner) {
      case "java/lang/System" ->
          name.startsWith("load") || Set.of("console", "setIn", "inheritedChannel").contains(name);
      case "java/lang/Runtime" -> name.startsWith("load") || name.equals("exec");
      case "java/lang/IO" -> name.equals("readln");
      case "java/lang/ProcessHandle" -> !name.equals("current") && !name.equals("pid");
      case "java/util/Locale", "java/util/TimeZone" -> name.equals("setDefault");
      // What these make is the JDK's own, where the subject expects the checker's copies.
      case "java/util/random/RandomGeneratorFactory" -> true;
      case "java/util/random/RandomGenerator" -> name.equals("of") || name.equals("getDefault");
      // A class's list of serial fields counts only if it is final, which no rewritten static is.
      case "java/io/ObjectOutputStream" -> name.equals("putFields");
      case "java/lang/ref/ReferenceQueue" -> name.equals("remove");
      // No replay could repeat what it draws, so neither could a sequential order.
      case "java/security/SecureRandom" -> true;
      default ->
          name.equals("parallel")
              || name.equals("parallelStream")
              || JdkPolicy.reachesOutside(owner.replace('/', '.'));
    };
  }

  /** Tells whether it may be run, but reads or writes what the checker does not see. */
  public static boolean isUnobserved(String owner, String name) {
    if (owner.startsWith("java/time/")) {
      return name.equals("dateNow");
    } else if (owner.startsWith("java/lang/ref/")) {
      return name.equals("clear") || name.equals("enqueue");
    } else if (owner.startsWith("java/lang/invoke/MethodHandles")) {
      return name.endsWith("etter")
          || name.startsWith("arrayElement")
          || name.startsWith("varHandle");
    } else if (owner.equals("java/lang/reflect/Array")) {
      return !name.equals("getLength") && !name.equals("newInstance");
    }

    return owner.equals("java/lang/System")
        && (name.startsWith("setPropert") || name.equals("clearProperty"));
  }

  /** Tells whether it opens the file that it is given the name of. */
  public static boolean opensFile(String owner, String name, String descriptor) {
    return name.equals("<init>")
        && owner.matches("java/io/Print(Stream|Writer)|java/util/(Formatter|Scanner)")
        && (descriptor.startsWith("(Ljava/nio/file/Path;")
            || (descriptor.startsWith("(Ljava/lang/String;") && !owner.endsWith("Scanner")));
  }

  /**
   * Tells whether it changes a setting of the whole JVM, or of an object that counts as harmless.
   */
  public static boolean changesSetting(String owner, String name, boolean isStatic) {
    return (isStatic
            || owner.startsWith("java/util/logging/")
            || owner.equals("java/lang/ClassLoader")
            || owner.endsWith("TimeZone"))
        && owner.startsWith("java/")
        && CHANGING.matcher(name).matches();
  }

  /**
   * Tells whether it may look into an argument of the type {@code Object}, and not only keep it.
   */
  public static boolean looksIntoObjects(String owner) {
    return owner.equals("java/lang/String")
        || owner.startsWith("java/io/")
        || owner.startsWith("java/text/");
  }

  /** Tells whether a harmless class's method of this name writes to an array that it is given. */
  public static boolean fillsArray(String name) {
    return Set.of("getChars", "getBytes", "toChars", "reverse", "encode", "decode").contains(name);
  }
}
