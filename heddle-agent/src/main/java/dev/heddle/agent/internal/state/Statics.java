package dev.heddle.agent.internal.state;

import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.agent.internal.rewrite.InitialiserRewriter;
import dev.heddle.agent.internal.rewrite.JdkTreatments;
import dev.heddle.agent.internal.rewrite.Treatment;
import dev.heddle.agent.internal.rewrite.Trust;
import dev.heddle.check.internal.model.Origins;
import java.io.Closeable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Reference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the user's classes fresh statics in each execution, without loading them again. */
public final class Statics {
  // Most classes are marked as stale, and run their initialiser again when they are next used, just
  // as in a new JVM. Enums and interfaces cannot be. Their objects are saved when they have been
  // initialised, and restored between executions.
  //
  // Say an enum's constant keeps Codec.UTF. If Codec were initialised again, the constant would no
  // longer equal the new Codec.UTF. So every class that such an initialiser used, directly or not,
  // is saved and restored too.

  private final Predicate<Class<?>> startsFresh;
  private final HeapSnapshot snapshot;
  private final Map<Class<?>, Initialiser> initialisers = new HashMap<>();
  private final List<Initialiser> usedSinceReset = new ArrayList<>();
  private final Map<Thread, Deque<Initialiser>> running = new HashMap<>();
  private final Set<Class<?>> unsaved = new LinkedHashSet<>();

  private static final class Initialiser {
    final Class<?> type;

    /** The classes whose statics it used when it ran. */
    final Set<Class<?>> used = new HashSet<>();

    boolean isRepeated;
    boolean isRunningAgain;
    @Nullable MethodHandle body;

    Initialiser(Class<?> type, boolean isRepeated) {
      this.type = type;
      this.isRepeated = isRepeated;
    }
  }

  public Statics(Predicate<Class<?>> startsFresh, Trust trust) {
    this.startsFresh = startsFresh;
    snapshot = new HeapSnapshot(type -> isRestorable(type, trust));
  }

  /** Leaves alone what the JVM, the JDK or a trusted library also keeps track of. */
  private static boolean isRestorable(Class<?> type, Trust trust) {
    if (Stream.of(
            Thread.class,
            Reference.class,
            ClassLoader.class,
            ForkJoinPool.class,
            Properties.class,
            WeakHashMap.class,
            Throwable.class,
            Closeable.class,
            ThreadLocal.class,
            ClassValue.class)
        .anyMatch(each -> each.isAssignableFrom(type))) {
      return false;
    }
    return Origins.isJdk(type.getName())
        ? JdkTreatments.of(type.getName().replace('.', '/')) == Treatment.SEEN
            && type.getName().matches("java\\.(util|lang\\.StringBu).*")
        : trust.treatmentOf(type.getName()) == Treatment.USER;
  }

  /** Makes the statics fresh. No thread of the subject runs meanwhile. */
  public synchronized void reset() {
    for (Initialiser initialiser : usedSinceReset) {
      Natives.setStale(initialiser.type, initialiser.isRepeated);
    }
    usedSinceReset.clear();
    running.clear();
    Control.notesClassUse = false;
    snapshot.restore();
  }

  public synchronized void initialising(Class<?> type, boolean canBeRepeated) {
    Initialiser initialiser = new Initialiser(type, canBeRepeated && startsFresh.test(type));
    if (ClassLoader.getSystemClassLoader().equals(type.getClassLoader())) {
      initialisers.put(type, initialiser);
      usedSinceReset.add(initialiser);
    }
    push(initialiser);
  }

  public synchronized void initialised(Class<?> type) {
    Initialiser initialiser = pop();
    // The compiler's tables for switches only read enums, and must not save them in mid-execution.
    if (initialiser != null
        && !initialiser.isRepeated
        && initialisers.containsKey(type)
        && !type.isSynthetic()
        && startsFresh.test(type)) {
      keep(initialiser);
    }
    if (running.isEmpty() && !unsaved.isEmpty()) {
      snapshot.save(unsaved);
      unsaved.clear();
    }
  }

  private void keep(Initialiser initialiser) {
    if (unsaved.add(initialiser.type)) {
      initialiser.isRepeated = false;
      Natives.setStale(initialiser.type, false);
      for (Class<?> used : initialiser.used) {
        Initialiser other = initialisers.get(used);
        if (other != null && startsFresh.test(used)) {
          keep(other);
        }
      }
    }
  }

  private void push(Initialiser initialiser) {
    noteUse(initialiser.type);
    running.computeIfAbsent(Thread.currentThread(), thread -> new ArrayDeque<>()).push(initialiser);
    Control.notesClassUse = true;
  }

  private @Nullable Initialiser pop() {
    Deque<Initialiser> stack = running.get(Thread.currentThread());
    Initialiser initialiser = stack == null ? null : stack.pop();
    if (stack != null && stack.isEmpty()) {
      running.remove(Thread.currentThread());
    }
    Control.notesClassUse = !running.isEmpty();
    return initialiser;
  }

  private synchronized @Nullable Initialiser noteUse(Class<?> type) {
    Deque<Initialiser> stack = running.get(Thread.currentThread());
    if (stack != null) {
      stack.element().used.add(type);
    }
    return initialisers.get(type);
  }

  /** Initialises a class again if it is stale. The hooks are off, and were in {@code region}. */
  public void using(Class<?> type, @Nullable Controlled self, int region) {
    Initialiser initialiser = noteUse(type);
    if (initialiser == null || !Natives.isStale(type)) {
      return;
    }
    if (self == null || (region & Region.UNCONTROLLED) != 0) {
      synchronized (initialiser) {
        repeat(initialiser, self, region);
      }
      return;
    }
    // Another thread may be blocked inside this initialiser, and then this one waits for it.
    self.lock(initialiser);
    try {
      repeat(initialiser, self, region);
    } finally {
      self.unlock(initialiser);
    }
  }

  private void repeat(Initialiser initialiser, @Nullable Controlled self, int region) {
    Class<?> type = initialiser.type;
    if (initialiser.isRunningAgain || !Natives.isStale(type)) {
      return;
    }
    initialiser.isRunningAgain = true;
    synchronized (this) {
      push(initialiser);
      usedSinceReset.add(initialiser);
    }
    try {
      for (Class<?> each = type.getSuperclass(); each != null; each = each.getSuperclass()) {
        using(each, self, region);
      }
      MethodHandle body = bodyOf(initialiser);
      if (self != null) {
        self.region = (region & ~Region.ATOMIC) | Region.INITIALISING;
      }
      body.invokeExact();
      Natives.setStale(type, false);
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      throw new ExceptionInInitializerError(e);
    } finally {
      if (self != null) {
        self.region = region | Region.UNCONTROLLED;
      }
      initialiser.isRunningAgain = false;
      initialised(type);
    }
  }

  private static MethodHandle bodyOf(Initialiser initialiser) throws ReflectiveOperationException {
    if (initialiser.body == null) {
      initialiser.body =
          MethodHandles.privateLookupIn(initialiser.type, MethodHandles.lookup())
              .findStatic(
                  initialiser.type, InitialiserRewriter.REPEAT, MethodType.methodType(void.class));
    }
    return initialiser.body;
  }
}
