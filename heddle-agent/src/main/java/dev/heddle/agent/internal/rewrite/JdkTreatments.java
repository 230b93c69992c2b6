package dev.heddle.agent.internal.rewrite;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The one table of how the JDK is treated. What it does not list is opaque. */
public final class JdkTreatments {
  // A name is a class with the classes in it, or a package with no subpackages if it ends in a
  // slash. With a star it is any name that starts so. The first rule that fits counts.
  private static final List<Rule> CLASSES =
      Stream.of(
              rules(Treatment.UNTOUCHED, "jdk/internal/misc/", "Unsafe"),
              rules(Treatment.UNTOUCHED, "", "sun/instrument/* jdk/internal/vm/Continuation*"),
              rules(Treatment.UNCONTROLLED, "", "sun/tools/attach/* java/lang/ProcessHandleImpl"),
              rules(Treatment.UNCONTROLLED, "java/nio/", "Bits"),
              rules(
                  Treatment.TRANSPARENT,
                  "java/lang/",
                  "Object System Runtime ThreadLocal InheritableThreadLocal ScopedValue Iterable"
                      + " ThreadBuilders BaseVirtualThread Runnable Math"),
              rules(
                  Treatment.TRANSPARENT,
                  "java/util/",
                  "Objects Optional* function/ concurrent/TimeUnit concurrent/Callable"
                      + " concurrent/locks/LockSupport"),
              rules(Treatment.TRANSPARENT, "java/", "time/Clock security/AccessController"),
              rules(
                  Treatment.SEEN, "java/lang/", "AbstractStringBuilder StringBuilder StringBuffer"),
              rules(
                  Treatment.SEEN,
                  "java/lang/invoke/VarHandle",
                  "Booleans Bytes Chars Shorts Ints Longs Floats Doubles References ByteArrayAs*"),
              rules(Treatment.SEEN, "", "jdk/internal/misc/ScopedMemoryAccess sun/misc/Unsafe"),
              rules(Treatment.SEEN, "jdk/internal/", "misc/ThreadFlock util/random/RandomSupport"),
              rules(Treatment.TRUSTED, "java/", "io/PrintStream util/logging/"),
              rules(Treatment.OPAQUE, "java/lang/", "Process* ref/ReferenceQueue ref/Cleaner"),
              rules(
                  Treatment.OPAQUE,
                  "java/",
                  "util/Locale$Builder time/format/DateTimeFormatterBuilder lang/invoke/MutableCallSite lang/invoke/VolatileCallSite lang/invoke/SwitchPoint"),
              rules(Treatment.OPAQUE, "jdk/internal/", "foreign/* net/* jrtfs/* io/*"),
              rules(
                  Treatment.OPAQUE,
                  "java/io/",
                  "File FileCleanable FileDescriptor FileInputStream FileOutputStream FileSystem"
                      + " FilePermission* UnixFileSystem WinNTFileSystem RandomAccessFile Object*"
                      + " Console* DeleteOnExitHook ClassCache ExpiringCache"),
              rules(
                  Treatment.OPAQUE,
                  "java/util/",
                  "ResourceBundle ServiceLoader Currency TimeZone Scanner Formatter"),
              rules(
                  Treatment.PURE,
                  "java/",
                  "lang/ lang/invoke/ lang/reflect/ lang/ref/ lang/annotation/ lang/constant/"
                      + " lang/runtime/ lang/module/ math/ time/* nio/charset/Charset"
                      + " nio/charset/StandardCharsets nio/ByteOrder util/Arrays util/Locale"
                      + " util/UUID util/regex/Pattern util/concurrent/ThreadLocalRandom"),
              rules(Treatment.PURE, "", "jdk/internal/* sun/invoke/* sun/reflect/*"),
              rules(Treatment.SEEN, "java/", "util/ util/concurrent/* util/stream/ io/ nio/ text/"))
          .flatMap(rules -> rules)
          .toList();

  /** The methods that differ from their class. */
  private static final Map<String, List<Rule>> METHODS =
      Stream.of(
              methods(
                  Treatment.TRANSPARENT,
                  "lang/Thread",
                  "run runWith start join sleep yield interrupted isInterrupted"),
              methods(
                  Treatment.TRANSPARENT,
                  "lang/Thread",
                  "isAlive getState dispatchUncaughtException startVirtualThread"),
              methods(Treatment.TRANSPARENT, "lang/String", "join"),
              methods(Treatment.PURE, "lang/ThreadLocal", "nextHashCode"),
              methods(
                  Treatment.OPAQUE,
                  "lang/Thread",
                  "setName setPriority setContextClassLoader setUncaught* setDefault*"),
              methods(
                  Treatment.OPAQUE,
                  "lang/Thread",
                  "getStackTrace getAllStackTraces activeCount enumerate"),
              methods(Treatment.OPAQUE, "lang/ThreadGroup", "active* enumerate set*"),
              methods(
                  Treatment.OPAQUE,
                  "lang/System",
                  "set* getPropert* clearProperty load* getenv getLogger"),
              methods(Treatment.OPAQUE, "lang/Throwable", "addSuppressed initCause setStackTrace"),
              methods(
                  Treatment.OPAQUE,
                  "lang/ClassLoader",
                  "defineClass definePackage findLoadedClass set*"),
              methods(Treatment.OPAQUE, "lang/ClassValue", "get remove"),
              methods(Treatment.OPAQUE, "lang/ref/Reference", "clear enqueue"),
              methods(Treatment.OPAQUE, "lang/reflect/Method", "setAccessible"),
              methods(Treatment.OPAQUE, "lang/reflect/Constructor", "setAccessible"),
              methods(
                  Treatment.OPAQUE,
                  "lang/reflect/AccessibleObject",
                  "setAccessible trySetAccessible"),
              methods(
                  Treatment.OPAQUE,
                  "lang/reflect/Field",
                  "set* get getBoolean getByte getChar getShort getInt getLong getFloat getDouble"),
              methods(Treatment.OPAQUE, "util/Locale", "setDefault"))
          .flatMap(rules -> rules)
          .collect(
              Collectors.groupingBy(
                  Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));

  private static final Map<String, Treatment> KNOWN = new ConcurrentHashMap<>();

  private record Rule(String pattern, Treatment treatment) {
    boolean fits(String name) {
      if (pattern.endsWith("*")) {
        return name.regionMatches(0, pattern, 0, pattern.length() - 1);
      } else if (!name.startsWith(pattern)) {
        return false;
      }
      return pattern.endsWith("/")
          ? name.indexOf('/', pattern.length()) < 0
          : name.length() == pattern.length() || name.charAt(pattern.length()) == '$';
    }
  }

  private JdkTreatments() {}

  /** Returns the treatment of a JDK class, by its internal name. */
  public static Treatment of(String type) {
    Treatment known = KNOWN.get(type);
    if (known == null) {
      // The list that Arrays.asList returns is as mutable as any other.
      known =
          type.startsWith("java/util/Arrays$Array")
              ? Treatment.SEEN
              : first(CLASSES, type, Treatment.OPAQUE);
      KNOWN.put(type, known);
    }
    return known;
  }

  static Treatment of(String type, String method) {
    return first(METHODS.getOrDefault(type, List.of()), method, of(type));
  }

  private static Treatment first(List<Rule> rules, String name, Treatment otherwise) {
    for (Rule rule : rules) {
      if (rule.fits(name)) {
        return rule.treatment;
      }
    }
    return otherwise;
  }

  private static Stream<Map.Entry<String, Rule>> methods(
      Treatment treatment, String type, String names) {
    return rules(treatment, "", names).map(rule -> Map.entry("java/" + type, rule));
  }

  private static Stream<Rule> rules(Treatment treatment, String prefix, String names) {
    return Stream.of(names.split(" ", -1)).map(name -> new Rule(prefix + name, treatment));
  }
}
