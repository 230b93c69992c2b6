package dev.heddle.check.internal.engine;

import dev.heddle.Property;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.spec.PropertyGroups;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Chooses the shortcuts that a search begins with. */
final class Shortcuts {
  private Shortcuts() {}

  /** Returns those that no search for this goal may take, whatever its subject does. */
  static Set<Shortcut> ruledOutBy(Goal goal) {
    Set<Property> properties = goal.properties();
    Set<Shortcut> unfit = EnumSet.of(Shortcut.FIRST_STEPS);
    if (!Collections.disjoint(properties, PropertyGroups.PROGRESS)) {
      unfit.add(Shortcut.LOCKLESS_PRINTING);
    }
    if (!goal.kind().equals(Kinds.PROGRAM)
        && (properties.contains(Property.WAIT_FREE)
            || properties.contains(Property.STARVATION_FREE))) {
      unfit.add(Shortcut.HIDDEN_RETRIES);
    }
    if (Collections.disjoint(properties, PropertyGroups.CONSISTENCY)) {
      unfit.add(Shortcut.STEADY_CLOCK);
    }
    return unfit;
  }
}
