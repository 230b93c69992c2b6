package dev.heddle.check.internal.scenario;

import dev.heddle.check.internal.model.Counterparts;
import org.jspecify.annotations.Nullable;

/** Where a {@link Recipe} is carried out. */
public interface Workshop {
  Counterparts sandbox();

  /** Returns the sandbox's copy of an object that a test gave. */
  @Nullable Object copyOf(Object given) throws ReflectiveOperationException;

  /** Runs a test's supplier in the sandbox, and returns what it made. */
  @Nullable Object supply(Object supplier) throws ReflectiveOperationException;

  /** Returns a hash of an immutable object's content, the same in every execution. */
  int hashOf(Object value);

  /** Hears that a stub which the subject was made with is used as if it remembered. */
  default void noteForgetfulStub(Class<?> type) {}

  /** Returns who hears the calls of the callbacks that are made here, if anyone. */
  default @Nullable Listener listener() {
    return null;
  }

  /** Hears what a subject gives to a callback. Equal listeners belong to the same call. */
  interface Listener {
    void hear(String method, @Nullable Object[] arguments);
  }
}
