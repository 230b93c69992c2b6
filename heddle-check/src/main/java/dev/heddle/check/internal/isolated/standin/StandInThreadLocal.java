package dev.heddle.check.internal.isolated.standin;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.isolated.runtime.Sync;
import dev.heddle.check.internal.isolated.runtime.ThreadPeer;
import dev.heddle.check.internal.kernel.ThreadLocals;
import dev.heddle.check.internal.model.Shortcut;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands in for {@code ThreadLocal}. */
public class StandInThreadLocal<T> {
  public static <S> StandInThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
    requireNonNull(supplier);
    return new StandInThreadLocal<>() {
      @Override
      protected S initialValue() {
        return supplier.get();
      }
    };
  }

  protected @Nullable T initialValue() {
    return null;
  }

  @SuppressWarnings("unchecked") // Only this variable's own methods store its value.
  public @Nullable T get() {
    requireLastingThread();
    ThreadLocals.Entry entry = Sync.findLocal(this);
    if (entry != null) {
      return (T) entry.value();
    }
    T value = initialValue();
    Sync.setLocal(this, value);
    return value;
  }

  public void set(@Nullable T value) {
    requireLastingThread();
    Sync.setLocal(this, value);
  }

  public void remove() {
    Sync.removeLocal(this);
  }

  // A real pool's worker carries its values from one task to the next.
  private static void requireLastingThread() {
    if (Sync.currentPeer() instanceof ThreadPeer.OfOneTask) {
      Sync.giveUp(Shortcut.MODELLED_POOLS);
    }
  }
}
