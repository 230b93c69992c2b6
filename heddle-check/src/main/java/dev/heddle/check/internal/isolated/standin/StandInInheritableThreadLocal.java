package dev.heddle.check.internal.isolated.standin;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.kernel.ControlledThread;
import dev.heddle.check.internal.kernel.ThreadLocals;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code InheritableThreadLocal}. */
public class StandInInheritableThreadLocal<T> extends StandInThreadLocal<T> {
  protected @Nullable T childValue(@Nullable T parentValue) {
    return parentValue;
  }

  static void passOn(ControlledThread child) {
    for (ThreadLocals.Entry entry : Sync.locals().entries()) {
      if (entry.variable() instanceof StandInInheritableThreadLocal<?> variable) {
        Sync.inheritLocal(child, variable, variable.valueForChild());
      }
    }
  }

  private @Nullable T valueForChild() {
    return childValue(super.get());
  }
}
