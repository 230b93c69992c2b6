package dev.heddle.check.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's values of thread-local variables, in the order they were first set. */
public final class ThreadLocals {
  /** A variable and its value. */
  public record Entry(Object variable, @Nullable Object value) {}

  // Replaced whole, so that a caller may set variables while it goes through them.
  private List<Entry> entries = List.of();

  public List<Entry> entries() {
    return entries;
  }

  public @Nullable Entry find(Object variable) {
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i).variable == variable) {
        return entries.get(i);
      }
    }
    return null;
  }

  /** Replaces the variable's entry, or removes it if {@code entry} is null. */
  public void replace(Object variable, @Nullable Entry entry) {
    List<Entry> changed = new ArrayList<>(entries);
    changed.removeIf(old -> old.variable == variable);
    if (entry != null) {
      changed.add(entry);
    }
    entries = changed;
  }
}
