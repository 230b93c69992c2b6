package dev.heddle.agent.internal.state;

import dev.heddle.agent.internal.rewrite.JdkTreatments;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.check.internal.model.Origins;
import java.lang.ref.Reference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The classes that are initialised once, and whose objects are restored between executions. */
final class KeptClasses {
  // Say an enum's constant keeps Codec.UTF. If Codec were initialised again, the constant would no
  // longer equal the new Codec.UTF. So each class that shares an object with a kept one is kept
  // too. If the subject had already used that class, its copy may not be the fresh state. Such a
  // class is "doubtful", as is one that holds what cannot be restored, such as a thread. No search
  // that uses a doubtful class is complete.

  /** What the JVM or the JDK also keeps track of. */
  private static final List<Class<?>> NEVER_RESTORED =
      List.of(
          Thread.class,
          Reference.class,
          ClassLoader.class,
          ForkJoinPool.class,
          WeakHashMap.class,
          Throwable.class,
          ThreadLocal.class,
          ClassValue.class);

  private final HeapSnapshot snapshot =
      new HeapSnapshot(each -> natureOf(each) == Nature.RESTORABLE);
  private final Map<Class<?>, Nature> natures = new HashMap<>();
  private final Trust trust;

  private enum Nature {
    /** It cannot change, or is a trusted library's. */
    INERT,
    RESTORABLE,
    LASTING
  }

  KeptClasses(Trust trust) {
    this.trust = trust;
  }

  void restore() {
    snapshot.restore();
  }

  /**
   * Keeps a class that has just been initialised, with those that it shares objects with.
   *
   * @param freshSince when the outermost initialiser began, since which only initialisers have run
   * @param others finds the initialiser of a class, if that should start fresh
   */
  void keep(
      Initialiser initialiser, long freshSince, Function<Class<?>, @Nullable Initialiser> others) {
    keep(initialiser, snapshot.reach(initialiser.type), freshSince, others);
  }

  private void keep(
      Initialiser kept,
      Set<Object> reached,
      long freshSince,
      Function<Class<?>, @Nullable Initialiser> others) {
    kept.isRepeated = false;
    kept.isKept = true;
    kept.isDoubtful |=
        reached.stream().anyMatch(each -> natureOf(each) == Nature.LASTING)
            || (kept.begunAt < freshSince && snapshot.canChange(kept.type, reached));
    for (Class<?> used : kept.used) {
      Initialiser other = others.apply(used);
      if (other == null || other == kept) {
        continue;
      }
      Set<Object> theirs = snapshot.reach(used);
      List<Object> shared =
          theirs.stream()
              .filter(each -> reached.contains(each) && hasIdentity(each, kept.type))
              .toList();
      if (!shared.isEmpty() && !other.isKept) {
        keep(other, theirs, freshSince, others);
      } else if (snapshot.has(used)
          && !shared.stream()
              .allMatch(each -> snapshot.has(each) || natureOf(each) != Nature.RESTORABLE)) {
        // It has put something of its own into the other's registry.
        other.isDoubtful = true;
        snapshot.save(used, theirs, true);
      }
    }
    snapshot.save(kept.type, reached, false);
  }

  private boolean hasIdentity(Object object, Class<?> kept) {
    return object instanceof Enum<?> constant
        ? constant.getDeclaringClass() == kept
        : natureOf(object) != Nature.INERT;
  }

  private Nature natureOf(Object object) {
    return object == System.getProperties()
        ? Nature.INERT
        : natures.computeIfAbsent(object.getClass(), this::natureOfClass);
  }

  private Nature natureOfClass(Class<?> type) {
    String name = type.getName();
    if (type.isArray() || type == Object.class) {
      return Nature.RESTORABLE;
    } else if (NEVER_RESTORED.stream().anyMatch(each -> each.isAssignableFrom(type))) {
      // Each execution has new threads, and so new thread-locals.
      return ThreadLocal.class.isAssignableFrom(type) || Throwable.class.isAssignableFrom(type)
          ? Nature.INERT
          : Nature.LASTING;
    }
    return switch (Origins.isJdk(name)
        ? JdkTreatments.of(name.replace('.', '/'))
        : trust.treatmentOf(name)) {
      case USER -> Nature.RESTORABLE;
      case SEEN ->
          name.startsWith("java.lang.invoke.")
              ? Nature.INERT
              : name.startsWith("java.io.") ? Nature.LASTING : Nature.RESTORABLE;
      case OPAQUE -> Nature.LASTING;
      default -> Nature.INERT;
    };
  }
}
