package dev.heddle.check.internal.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The static initialisers that are being tried on their own, innermost last. A trial fails as soon
 * as it does something that another thread could notice, and its initialiser is then impure.
 */
public final class InitialiserTrials {
  private final List<Class<?>> running = new ArrayList<>();
  private final Set<Class<?>> impure = new HashSet<>();

  public boolean isAnyRunning() {
    return !running.isEmpty();
  }

  /** Tells whether {@code base} is a class whose initialiser is being tried. */
  public boolean isRunning(Object base) {
    for (int i = 0; i < running.size(); i++) {
      if (running.get(i) == base) {
        return true;
      }
    }
    return false;
  }

  public boolean isInnermost(Class<?> type) {
    return running.get(running.size() - 1) == type;
  }

  public boolean isImpure(Class<?> type) {
    return impure.contains(type);
  }

  public void begin(Class<?> type) {
    running.add(type);
  }

  public void succeed() {
    running.remove(running.size() - 1);
  }

  void failAll() {
    impure.addAll(running);
  }

  void reset() {
    running.clear();
  }
}
