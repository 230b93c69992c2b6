package dev.heddle.check.internal.model;

import org.jspecify.annotations.Nullable;

/** Takes what a workload adds to the description of a state. */
public interface StateDescription {
  /** Adds a word of the workload's own state. */
  void word(long word);

  /** Adds an object, and all that it leads to. */
  void object(@Nullable Object object);
}
