package dev.heddle.universal;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.WAIT_FREE;
import static java.util.Objects.requireNonNull;

import dev.heddle.Guarantee;
import dev.heddle.internal.Backoff;
import dev.heddle.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Universal} object whose calls start again on a new copy if another took effect
 * meanwhile. No thread can hold up another, but a slow call can lose for ever.
 *
 * <p>Herlihy, "A Methodology for Implementing Highly Concurrent Data Objects", TOPLAS 15(5), 1993.
 */
@Guarantee(
    value = {LINEARIZABLE, DEADLOCK_FREE, LOCK_FREE},
    fails = WAIT_FREE,
    id = "lock-free-object",
    bookSection = "6.3")
public final class LockFreeObject<S> extends Universal<S> {
  // Invariant: an object is changed only before it is installed, and is installed once, so there
  // is no ABA.
  // Progress: a CAS fails only because another call's succeeded.
  private static final VarHandle OBJECT =
      Handles.field(MethodHandles.lookup(), "object", Object.class);

  private volatile S object;

  /**
   * Starts from a copy of {@code initial}. The copier must only read, and share nothing that a call
   * changes.
   */
  public LockFreeObject(S initial, UnaryOperator<S> copier) {
    super(copier);
    object = copyOf(requireNonNull(initial, "initial"));
  }

  @Override
  public <R extends @Nullable Object> R apply(Function<? super S, R> call) {
    requireNonNull(call, "call");
    for (int delay = 0; ; delay = Backoff.spin(delay)) {
      S seen = object;
      S copy = copyOf(seen);
      Outcome outcome = Outcome.of(call, copy);
      if (OBJECT.compareAndSet(this, seen, copy)) { // Linearizes on success.
        return outcome.deliver();
      }
    }
  }

  @Override
  S current() {
    return object;
  }
}
