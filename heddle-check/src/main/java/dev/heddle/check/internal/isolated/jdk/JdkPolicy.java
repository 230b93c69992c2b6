package dev.heddle.check.internal.isolated.jdk;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What the checker assumes of the JDK classes that it runs unchanged, by binary name. */
public final class JdkPolicy {
  // Immutable, or with no state that a subject's threads could communicate through.
  private static final Set<String> HARMLESS_CLASSES =
      Set.of(
          ("java.lang.Object java.lang.String java.lang.Boolean java.lang.Character java.lang.Byte"
                  + " java.lang.Short java.lang.Integer java.lang.Long java.lang.Float"
                  + " java.lang.Double java.lang.Number java.lang.Math java.lang.StrictMath"
                  + " java.lang.Class java.lang.Enum java.lang.Record java.lang.Throwable"
                  + " java.lang.StackTraceElement java.lang.Module java.lang.Package"
                  + " java.lang.ClassLoader java.lang.Runtime java.lang.System java.lang.IO"
                  + " java.lang.RuntimePermission java.lang.StackWalker java.util.Optional"
                  + " java.util.OptionalInt java.util.OptionalLong java.util.OptionalDouble"
                  + " java.util.Locale java.util.UUID java.util.Currency java.util.HexFormat"
                  + " java.util.Base64 java.util.KeyValueHolder java.util.Comparators"
                  + " java.util.regex.Pattern java.nio.ByteOrder java.io.ObjectStreamField"
                  + " java.net.URI sun.misc.Unsafe"
                  + " java.util.concurrent.TimeUnit java.security.AccessController"
                  + " java.security.AccessControlContext java.util.Collections$ReverseComparator"
                  + " java.util.Collections$EmptyIterator java.util.ImmutableCollections")
              .split(" "));
  private static final List<String> HARMLESS_PREFIXES =
      List.of(
          "java.math.",
          "java.time.",
          "java.lang.invoke.",
          "java.lang.reflect.",
          "java.lang.constant.",
          "java.lang.ref.",
          "java.lang.annotation.",
          "java.util.logging.",
          "jdk.internal.",
          "sun.reflect.",
          "sun.security.action.",
          "sun.nio.cs.",
          "sun.util.");

  // Those among them that can be changed.
  private static final Pattern MUTABLE =
      Pattern.compile(
          "java\\.(lang\\.invoke\\.((Mutable|Volatile)?CallSite|SwitchPoint)|time\\.format\\.DateTimeFormatterBuilder|util\\.(Locale\\$Builder|Base64\\$.*Stream|logging\\.LogRecord))|sun\\.nio\\.cs\\.(.*\\$.*coder|Stream.*)");

  // Their objects keep state only in themselves, so they are harmless until shared.
  private static final List<String> SELF_CONTAINED_PREFIXES =
      List.of(
          "java.lang.",
          "java.time.",
          "java.util.",
          "java.text.",
          "java.io.",
          "java.nio.",
          "java.security.");

  private static final List<String> OUTSIDE_WORLD_PREFIXES =
      List.of(
          "java.io.File",
          "java.io.RandomAccessFile",
          "java.io.Console",
          "java.io.Piped",
          "java.nio.file.Files",
          "java.nio.channels.",
          "java.net.",
          "java.util.logging.FileHandler",
          "java.util.logging.SocketHandler",
          "java.util.prefs.",
          "java.util.zip.ZipFile",
          "java.util.jar.JarFile",
          "java.lang.Process",
          "java.lang.foreign.",
          "java.lang.ScopedValue",
          "java.lang.management.");

  private JdkPolicy() {}

  /** Tells whether threads may share the class's objects without the checker seeing inside. */
  public static boolean isHarmless(String name) {
    if (MUTABLE.matcher(name).matches()) {
      return false;
    }
    int nested = name.indexOf('$');
    return HARMLESS_CLASSES.contains(name)
        || (nested > 0 && HARMLESS_CLASSES.contains(name.substring(0, nested)))
        || startsWithAny(name, HARMLESS_PREFIXES)
        || name.endsWith("Exception")
        || name.endsWith("Error");
  }

  /** Tells whether making its objects and calling its static methods is repeatable. */
  public static boolean isSelfContained(String name) {
    return isHarmless(name)
        || (startsWithAny(name, SELF_CONTAINED_PREFIXES)
            && !name.equals("java.security.SecureRandom"));
  }

  /** Tells whether it reaches files, sockets, processes or threads, and so must not be run. */
  public static boolean reachesOutside(String name) {
    return startsWithAny(name, OUTSIDE_WORLD_PREFIXES)
        && (name.endsWith("Handler") || !isHarmless(name));
  }

  /**
   * Tells whether a variable is where one of the JDK's maps keeps a view, which any thread may set.
   */
  public static boolean isRacyCache(Object base, String variable) {
    return base instanceof Map<?, ?>
        && variable.matches(
            "(Abstract|Hash|Unmodifiable|Tree)Map\\.(keySet|values|entrySet|navigableKeySet|descendingMap)");
  }

  private static boolean startsWithAny(String name, List<String> prefixes) {
    for (String prefix : prefixes) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
