package dev.heddle.agent.internal.rewrite;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
      Map.of(
          "java/lang/Thread",
          Stream.concat(
                  rules(
                      Treatment.TRANSPARENT,
                      "",
                      "run runWith start join sleep yield interrupted isInterrupted"
                          + " isAlive getState dispatchUncaughtException startVirtualThread"),
                  rules(
                      Treatment.OPAQUE,
                      "",
                      "setName setPriority setContextClassLoader getStackTrace getAllStackTraces"
                          + " activeCount enumerate setDefaultUncaughtExceptionHandler"))
              .toList(),
          "java/lang/ThreadGroup",
          rules(Treatment.OPAQUE, "", "active* enumerate").toList(),
          "java/lang/ThreadLocal",
          rules(Treatment.PURE, "", "nextHashCode").toList(),
          "java/lang/System",
          rules(Treatment.OPAQUE, "", "set* getPropert* clearProperty load* getenv getLogger")
              .toList(),
          "java/lang/Throwable",
          rules(Treatment.TRUSTED, "", "addSuppressed getSuppressed printStackTrace").toList(),
          "java/lang/ref/Reference",
          rules(Treatment.OPAQUE, "", "clear enqueue").toList(),
          "java/lang/reflect/Field",
          rules(
                  Treatment.OPAQUE,
                  "",
                  "get getBoolean getByte getChar getShort getInt getLong getFloat getDouble set"
                      + " setBoolean setByte setChar setShort setInt setLong setFloat setDouble")
              .toList(),
          "java/util/Locale",
          rules(Treatment.OPAQUE, "", "setDefault").toList());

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

  private static Stream<Rule> rules(Treatment treatment, String prefix, String names) {
    return Stream.of(names.split(" ", -1)).map(name -> new Rule(prefix + name, treatment));
  }
}
