package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.jdk.JdkModels;
import dev.heddle.check.internal.isolated.runtime.Tracked;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Shortcut;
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
public final class Names {
  static final String COPY = Origins.COPY_PREFIX.replace('.', '/');
  public static final String OBJECT = "java/lang/Object";
  static final String TRACKED = Type.getInternalName(Tracked.class);
  static final String STRING_BUFFER = "java/lang/StringBuffer";
  static final String STRING_BUILDER = "java/lang/StringBuilder";

  private static final String STAND_IN = "dev/heddle/check/internal/isolated/standin/StandIn";
  private static final String CONCURRENT = "java/util/concurrent/";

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

  boolean takes(Shortcut shortcut) {
    return shortcuts.contains(shortcut);
  }

  public static boolean isJdk(String name) {
    return Origins.isJdk(name.replace('/', '.'));
  }

  public static boolean isCopy(String name) {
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
    JdkModels.Model model = JdkModels.of(outermost(original));
    return model == null ? null : model.shortcut();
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
      JdkModels.Model model = JdkModels.named(outermost);
      return model == null
          ? CONDITION
          : COPY + model.name() + simpleName.substring(outermost.length());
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
        shortcut == null ? JdkModels.of(outermost(original)) != null : shortcuts.contains(shortcut);
    return standsIn ? STAND_IN + original.substring(original.lastIndexOf('/') + 1) : null;
  }

  private static boolean isCopied(String name) {
    String outermost = outermost(name);
    if (JdkModels.of(outermost) != null) {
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

  private static String outermost(String name) {
    int nested = name.indexOf('$');
    return nested < 0 ? name : name.substring(0, nested);
  }
}
