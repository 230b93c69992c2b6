package dev.heddle.history.internal.core;

import dev.heddle.history.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** The mutable state of a sequential object. */
public interface State {
  /** Performs {@code operation}, or returns false if it is illegal, and leaves any state. */
  boolean apply(Operation operation);

  /** Returns the output that {@code operation} would have now, or {@link Operation#ANY}. */
  @Nullable Object resultOf(Operation operation);

  State copy();

  /** Returns the state for a person to read, shortened if it is large. */
  default String describe() {
    return Values.brief(identity());
  }

  /** Returns a value that equals that of another state only if no calls can tell the two apart. */
  @Nullable Object identity();
}
