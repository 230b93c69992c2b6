package dev.heddle.check.internal.model;

import java.util.HashSet;
import java.util.Set;

/** Tells, by its binary name, whose a class is. */
public final class Origins {
  /** What the name of a rewritten copy of a JDK class starts with. */
  public static final String COPY_PREFIX = "heddle.";

  /** The method that a rewritten class's static initialiser becomes. */
  public static final String INITIALISER = "heddle$initialise";

  /** The class that takes the place of {@code Object} above rewritten classes. */
  private static final String TRACKED = "dev.heddle.check.internal.isolated.runtime.Tracked";

  private static final Set<String> JDK_PACKAGES = jdkPackages();

  private Origins() {}

  /** Tells whether it is the JVM's own, unchanged, class. */
  public static boolean isJdk(String name) {
    return JDK_PACKAGES.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
  }

  public static boolean isCopy(String name) {
    return name.startsWith(COPY_PREFIX + "java.") || name.startsWith(COPY_PREFIX + "jdk.");
  }

  public static boolean isChecker(String name) {
    return name.startsWith("dev.heddle.check.internal.");
  }

  public static boolean isUsers(String name) {
    return !isCopy(name) && !isChecker(name) && !isJdk(name);
  }

  /** Returns {@code text} with classes named as the user knows them. */
  public static String originalNames(String text) {
    if (!text.contains("heddle")) {
      return text;
    }
    return text.replace(TRACKED, Object.class.getName())
        .replaceAll("(?<![\\w.])heddle[./](?=java[./]|jdk[./])", "");
  }

  private static Set<String> jdkPackages() {
    Set<String> packages = new HashSet<>();
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().startsWith("java.") || module.getName().startsWith("jdk.")) {
        packages.addAll(module.getPackages());
      }
    }
    return packages;
  }
}
