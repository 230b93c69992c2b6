package dev.heddle.check.internal.kernel;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Step;
import dev.heddle.check.internal.model.Width;
import org.jspecify.annotations.Nullable;

/** How the host turns an access into a step, and carries it out. */
public interface SharedMemory {
  /** Returns a step for the caller to give operands to, and then to {@link #perform}. */
  Step open(long tag, Action action, Object base, long offset, Width width);

  /** As {@link #open}, for a step that is scheduled even if its object is private. */
  Step sharedStep(long tag, Action action, Object base, long offset, Width width);

  /** Takes the step and stores its result. Returns false if its wait ended without it. */
  boolean perform(long tag, Step step);

  /** Tells whether an access to {@code base} needs no step. */
  boolean isPrivate(long tag, Object base);

  long tagOf(Object object);

  /** Lets every thread reach all that {@code root} leads to. */
  void publish(@Nullable Object root);
}
