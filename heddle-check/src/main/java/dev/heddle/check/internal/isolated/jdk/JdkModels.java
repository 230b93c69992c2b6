package dev.heddle.check.internal.isolated.jdk;

import dev.heddle.check.internal.model.Shortcut;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The JDK classes that a stand-in takes the place of. To add one, write {@code StandIn} plus its
 * simple name in the package {@code standin}, and give it a line here.
 */
public final class JdkModels {
  private static final String CONCURRENT = "java/util/concurrent/";

  /**
   * One class, with those nested in it.
   *
   * @param name its internal name
   * @param shortcut the shortcut under which it is modelled, or null if it always is
   */
  public record Model(String name, @Nullable Shortcut shortcut) {}

  private static final Map<String, Model> BY_SIMPLE_NAME = new HashMap<>();

  static {
    add("java/lang/InheritableThreadLocal", null);
    add("java/lang/StringBuilder", null);
    add("java/lang/Thread", null);
    add("java/lang/ThreadBuilder", null);
    add("java/lang/ThreadGroup", null);
    add("java/lang/ThreadLocal", null);
    add("jdk/internal/vm/ThreadContainer", null);
    add(CONCURRENT + "ThreadLocalRandom", null);
    add(CONCURRENT + "locks/LockSupport", null);
    add(CONCURRENT + "CountDownLatch", Shortcut.MODELLED_LOCKS);
    add(CONCURRENT + "FutureTask", Shortcut.MODELLED_LOCKS);
    add(CONCURRENT + "Semaphore", Shortcut.MODELLED_LOCKS);
    add(CONCURRENT + "locks/ReentrantLock", Shortcut.MODELLED_LOCKS);
    add(CONCURRENT + "locks/ReentrantReadWriteLock", Shortcut.MODELLED_LOCKS);
    add(CONCURRENT + "locks/StampedLock", Shortcut.MODELLED_LOCKS);
    add(CONCURRENT + "ForkJoinPool", Shortcut.MODELLED_POOLS);
    add(CONCURRENT + "ForkJoinTask", Shortcut.MODELLED_POOLS);
    add(CONCURRENT + "ThreadPoolExecutor", Shortcut.MODELLED_POOLS);
    add(CONCURRENT + "atomic/LongAdder", Shortcut.MODELLED_ADDERS);
  }

  private JdkModels() {}

  /** Returns the model of the top-level class with this simple name, if it has one. */
  public static @Nullable Model named(String simpleName) {
    return BY_SIMPLE_NAME.get(simpleName);
  }

  /** Returns the model of the top-level class with this internal name, if it has one. */
  public static @Nullable Model of(String name) {
    Model model = named(simpleNameOf(name));
    return model != null && model.name.equals(name) ? model : null;
  }

  private static void add(String name, @Nullable Shortcut shortcut) {
    BY_SIMPLE_NAME.put(simpleNameOf(name), new Model(name, shortcut));
  }

  private static String simpleNameOf(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}
