package dev.heddle.check.internal.model;

import org.jspecify.annotations.Nullable;

/** Says whether an execution is right. */
public interface Oracle {
  /**
   * Returns what is wrong with an execution, or null. If it has an {@link Execution#order}, the
   * answer covers every execution with that order. Judging may run others, which overwrite it.
   */
  @Nullable Finding judge(Execution execution);
}
