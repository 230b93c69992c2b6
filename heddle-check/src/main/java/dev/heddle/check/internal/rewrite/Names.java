package dev.heddle.check.internal.rewrite;

import dev.heddle.check.internal.runtime.Origins;
import dev.heddle.check.internal.runtime.Shortcut;
import dev.heddle.check.internal.runtime.Tracked;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Decides which JDK classes are copied or stood in for, and what they are then called. Interfaces
 * that the rest of the JDK speaks, such as {@code List}, stay as they are. Names are internal ones.
 */
final class Names {
  static final String COPY = Origins.COPY_PREFIX.replace('.', '/');
  static final String OBJECT = "java/lang/Object";
  static final String TRACKED = Type.getInternalName(Tracked.class);
  static final String STRING_BUFFER = "java/lang/StringBuffer";
  static final String STRING_BUILDER = "java/lang/StringBuilder";

  private static final String STAND_IN = "dev/heddle/check/internal/standin/StandIn";
  private static final String CONCURRENT = "java/util/concurrent/";

  /** The package of each stand-in, by its simple name. */
  private static final Map<String, String> STAND_INS =
      Map.of(
          "Thread", "java/lang/",
          "ThreadBuilder", "java/lang/",
          "ThreadGroup", "java/lang/",
          "ThreadLocal", "java/lang/",
          "InheritableThreadLocal", "java/lang/",
          "StringBuilder", "java/lang/",
          "ThreadContainer", "jdk/internal/vm/",
          "ThreadLocalRandom", CONCURRENT,
          "LockSupport", CONCURRENT + "locks/");

  /** The same for the stand-ins that are shortcuts, whose originals can be copied instead. */
  private static final Map<String, String> MODELS =
      Map.of(
          "StampedLock",
          CONCURRENT + "locks/",
          "FutureTask",
          CONCURRENT,
          "ReentrantLock",
          CONCURRENT + "locks/",
          "ReentrantReadWriteLock",
          CONCURRENT + "locks/",
          "LongAdder",
          CONCURRENT + "atomic/",
          "ThreadPoolExecutor",
          CONCURRENT,
          "ForkJoinPool",
          CONCURRENT,
          "ForkJoinTask",
          CONCURRENT,
          "CountDownLatch",
          CONCURRENT,
          "Semaphore",
          CONCURRENT);

  private static final String CONDITION = COPY + CONCURRENT + "locks/ModelledCondition";

  /** The public classes of {@code java.util} that are copied. */
  private static final Set<String> COPIED_UTILITIES =
      Set.of(
          ("AbstractCollection AbstractList AbstractMap AbstractQueue AbstractSequentialList"
                  + " AbstractSet ArrayDeque ArrayList Arrays BitSet Collections Dictionary EnumMap"
                  + " EnumSet HashMap HashSet Hashtable IdentityHashMap LinkedHashMap LinkedHashSet"
                  + " LinkedList Objects Observable Observer PriorityQueue Random Spliterators"
                  + " SplittableRandom Stack StringJoiner Timer TimerTask TreeMap TreeSet Vector"
                  + " WeakHashMap")
              .split(" "));

  private final Set<Shortcut> shortcuts;
  private final Map<String, Boolean> copied = new HashMap<>();

  Names(Set<Shortcut> shortcuts) {
    this.shortcuts = Set.copyOf(shortcuts);
  }

  static boolean isJdk(String name) {
    return Origins.isJdk(name.replace('/', '.'));
  }

  static boolean isCopy(String name) {
    return name.startsWith(COPY) && Origins.isCopy(name.replace('/', '.'));
  }

  /** Tells whether the checker's own class of this name is the one that rewritten code uses. */
  static boolean isChecker(String name) {
    return name.startsWith("dev/heddle/check/internal/");
  }

  static boolean isRewritten(String name) {
    return name.charAt(0) != '[' && !isJdk(name) && !isChecker(name);
  }

  /** Returns the shortcut by which a model stands in for the JDK's {@code original}, if any. */
  static @Nullable Shortcut shortcutFor(String original) {
    if (!isIn(MODELS, outermost(original))) {
      return null;
    }
    if (original.contains("Pool") || original.contains("ForkJoin")) {
      return Shortcut.MODELLED_POOLS;
    }
    return original.endsWith("Adder") ? Shortcut.MODELLED_ADDERS : Shortcut.MODELLED_LOCKS;
  }

  /**
   * Returns the name that rewritten code uses for a class.
   *
   * @param inCopy whether the JDK's code is asking, whose string builders never leave their method
   */
  String rename(String name, boolean inCopy) {
    if (name.startsWith(STAND_IN)) {
      String simpleName = name.substring(STAND_IN.length());
      String outermost = outermost(simpleName);
      String home = STAND_INS.getOrDefault(outermost, MODELS.get(outermost));
      return home == null ? CONDITION : COPY + home + simpleName;
    }
    if (name.equals(STRING_BUILDER) || name.equals(STRING_BUFFER)) {
      return inCopy ? name : COPY + name;
    }
    if (!name.startsWith("java/") && !name.startsWith("jdk/")) {
      return name;
    }
    Boolean known = copied.get(name);
    if (known == null) {
      known = isCopied(name);
      copied.put(name, known);
    }
    return known ? COPY + name : name;
  }

  /** Returns the stand-in that is loaded under this name, or null if the JDK's class is copied. */
  @Nullable String standInFor(String copy) {
    if (copy.equals(CONDITION)) {
      return STAND_IN + "Condition";
    }
    String original = copy.substring(COPY.length());
    if (original.equals(STRING_BUFFER)) {
      return STAND_IN + "StringBuilder";
    }
    Shortcut shortcut = shortcutFor(original);
    boolean standsIn =
        shortcut == null ? isIn(STAND_INS, outermost(original)) : shortcuts.contains(shortcut);
    return standsIn ? STAND_IN + original.substring(original.lastIndexOf('/') + 1) : null;
  }

  private static boolean isCopied(String name) {
    String outermost = outermost(name);
    if (isIn(STAND_INS, outermost)) {
      return !name.equals("java/lang/Thread$State");
    }
    if (name.startsWith(CONCURRENT)) {
      return !outermost.endsWith("Exception") && !outermost.endsWith("/TimeUnit");
    }
    if (outermost.equals("java/util/stream/Collectors")
        || outermost.equals("jdk/internal/invoke/MhUtil")) {
      return true;
    }
    String simpleName = outermost.substring(outermost.lastIndexOf('/') + 1);
    if (!outermost.equals("java/util/" + simpleName)) {
      return false;
    }
    return COPIED_UTILITIES.contains(simpleName) || isPackagePrivate(outermost);
  }

  // Copies live in another package, so what they use of their own must come along.
  private static boolean isPackagePrivate(String name) {
    Class<?> type = Class.forName(Object.class.getModule(), name.replace('/', '.'));
    return type != null && !Modifier.isPublic(type.getModifiers());
  }

  private static boolean isIn(Map<String, String> standIns, String name) {
    int slash = name.lastIndexOf('/') + 1;
    return name.substring(0, slash).equals(standIns.get(name.substring(slash)));
  }

  private static String outermost(String name) {
    int nested = name.indexOf('$');
    return nested < 0 ? name : name.substring(0, nested);
  }
}
