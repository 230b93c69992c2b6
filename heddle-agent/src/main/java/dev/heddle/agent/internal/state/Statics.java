package dev.heddle.agent.internal.state;

import dev.heddle.agent.internal.hooks.Control;
import dev.heddle.agent.internal.hooks.Controlled;
import dev.heddle.agent.internal.hooks.Natives;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.agent.internal.rewrite.Trust;
import java.lang.invoke.MethodHandle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives the user's classes fresh statics in each execution, without loading them again. */
public final class Statics {
  // Most classes are marked as stale, and run their initialiser again when they are next used, just
  // as in a new JVM. Enums and interfaces cannot be, and are left to KeptClasses.

  private final Predicate<String> startsFresh;
  private final Predicate<String> isOwnCode;
  private final KeptClasses kept;
  private final Map<Class<?>, Initialiser> initialisers = new HashMap<>();
  private final Set<Initialiser> usedSinceReset = new HashSet<>();
  private final Map<Thread, Deque<Initialiser>> running = new HashMap<>();

  /** Those that are to be kept once the outermost initialiser has ended. */
  private final List<Initialiser> toKeep = new ArrayList<>();

  private long begun;
  private long outermostBegunAt;

  public Statics(Predicate<String> startsFresh, Predicate<String> isOwnCode, Trust trust) {
    this.startsFresh = startsFresh;
    this.isOwnCode = isOwnCode;
    kept = new KeptClasses(trust);
  }

  /** Makes the statics fresh. No thread of the subject runs meanwhile. */
  public synchronized void reset() {
    for (Initialiser initialiser : usedSinceReset) {
      Natives.setStale(initialiser.type, initialiser.isRepeated || initialiser.isDoubtful);
    }
    usedSinceReset.removeIf(initialiser -> !initialiser.isDoubtful);
    running.clear();
    Control.notesClassUse = false;
    kept.restore();
  }

  /** Returns the class that a thread initialises while it holds this monitor, or null. */
  public static @Nullable Class<?> initialisedUnder(@Nullable Object monitor) {
    return monitor instanceof Initialiser initialiser ? initialiser.type : null;
  }

  public synchronized void initialising(Class<?> type, boolean canBeRepeated) {
    Initialiser initialiser =
        new Initialiser(type, canBeRepeated && startsFresh.test(type.getName()));
    if (ClassLoader.getSystemClassLoader().equals(type.getClassLoader())
        && startsFresh.test(type.getName())) {
      initialisers.put(type, initialiser);
    }
    push(initialiser);
  }

  public synchronized void initialised(Class<?> type) {
    Deque<Initialiser> stack = running.get(Thread.currentThread());
    if (stack == null) {
      return;
    }
    Initialiser initialiser = stack.pop();
    if (stack.isEmpty()) {
      running.remove(Thread.currentThread());
    }
    Control.notesClassUse = !running.isEmpty();
    // The compiler's tables for switches never change.
    if (!initialiser.isRepeated && initialisers.containsKey(type) && !type.isSynthetic()) {
      toKeep.add(initialiser);
    }
    if (running.isEmpty() && !toKeep.isEmpty()) {
      List<Initialiser> due = List.copyOf(toKeep);
      toKeep.clear();
      due.forEach(each -> kept.keep(each, outermostBegunAt, initialisers::get));
      due.forEach(
          each ->
              each.used.stream()
                  .map(initialisers::get)
                  .filter(Objects::nonNull)
                  .forEach(usedSinceReset::add));
    }
  }

  private synchronized void push(Initialiser initialiser) {
    noteUse(initialiser.type);
    initialiser.begunAt = ++begun;
    outermostBegunAt = running.isEmpty() ? begun : outermostBegunAt;
    running.computeIfAbsent(Thread.currentThread(), thread -> new ArrayDeque<>()).push(initialiser);
    if (initialisers.containsKey(initialiser.type)) {
      usedSinceReset.add(initialiser);
    }
    Control.notesClassUse = true;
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
    } else if (initialiser.isKept) {
      Natives.setStale(type, false);
      if (self != null) {
        self.escapeSearch("uses " + type.getName() + ", whose statics may not have started fresh");
      }
    } else if (self == null || (region & Region.UNCONTROLLED) != 0) {
      synchronized (initialiser) {
        repeat(initialiser, self, region);
      }
    } else {
      if (Control.isWatching) {
        self.escapeSearch("initialises " + type.getName() + " after it has started a thread");
      }
      // Another thread may be stopped inside this initialiser, and then this one waits for it.
      int inside = regionInside(type, region);
      try {
        self.region = inside;
        self.lock(initialiser);
        self.region |= Region.UNCONTROLLED;
        repeat(initialiser, self, region);
      } finally {
        self.region = inside;
        self.unlock(initialiser);
        self.region |= Region.UNCONTROLLED;
      }
    }
  }

  /** The JVM holds no lock the second time, so the project's own initialisers can take steps. */
  private int regionInside(Class<?> type, int region) {
    return (region & ~Region.ATOMIC) | (isOwnCode.test(type.getName()) ? 0 : Region.INITIALISING);
  }

  private void repeat(Initialiser initialiser, @Nullable Controlled self, int region) {
    Class<?> type = initialiser.type;
    if (initialiser.isRunningAgain || !Natives.isStale(type)) {
      return;
    }
    initialiser.isRunningAgain = true;
    push(initialiser);
    try {
      for (Class<?> each = type.getSuperclass(); each != null; each = each.getSuperclass()) {
        using(each, self, region);
      }
      MethodHandle body = initialiser.body();
      if (self != null) {
        self.region = regionInside(type, region);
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
}
