package dev.heddle.check.internal.standin;

import static java.util.Objects.requireNonNull;
import dev.heddle.check.internal.runtime.Sync;
import dev.heddle.check.internal.runtime.ThreadLocals;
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
    ThreadLocals.Entry entry = Sync.locals().find(this);
    if (entry != null) {
      return (T) entry.value();
    }
    T value = initialValue();
    Sync.setLocal(this, value);
    return value;
  }

  public void set(@Nullable T value) {
    Sync.setLocal(this, value);
  }

  public void remove() {
    Sync.removeLocal(this);
  }
}
