package dev.heddle.history;

import org.jspecify.annotations.Nullable;

/**
 * A sequential specification of your own: a start and a step. Each key or object of a history gets
 * a state of its own.
 *
 * <pre>{@code
 * public class MaxRegister implements Model<Long> {
 *   public Long initial() { return 0L; }
 *
 *   public Step<Long> step(Long state, String function, Object argument) {
 *     return switch (function) {
 *       case "write" -> Step.to(Math.max(state, (Long) argument));
 *       case "read" -> Step.to(state).returning(state);
 *       default -> throw new UnsupportedOperationException();
 *     };
 *   }
 * }
 * }</pre>
 *
 * @param <S> the state, which must be immutable, and is compared with {@code equals}
 */
public interface Model<S> {
  /** Returns the state before any call. */
  S initial();

  /**
   * Returns what a call does in {@code state}, or null if it cannot take effect there. The same
   * inputs must give the same step.
   *
   * @param argument whole numbers come as {@code Long}, keywords as their names, several arguments
   *     as a list
   * @throws UnsupportedOperationException if the model has no such function
   */
  @Nullable Step<S> step(S state, String function, @Nullable Object argument);

  /**
   * Returns what a step's result must equal, given the result on record. That is at first all of
   * it. A model may leave out what it does not predict, such as the header of a response.
   */
  default @Nullable Object observed(
      String function, @Nullable Object argument, @Nullable Object result) {
    return result;
  }

  /**
   * The effect of one call.
   *
   * @param hasResult whether the recorded result must equal {@code result}
   */
  record Step<S>(S state, boolean hasResult, @Nullable Object result) {
    /** Returns a step to {@code state} that accepts any recorded result. */
    public static <S> Step<S> to(S state) {
      return new Step<>(state, false, null);
    }

    /** Returns this step for a call that must have returned {@code result}. */
    public Step<S> returning(@Nullable Object result) {
      return new Step<>(state, true, result);
    }
  }
}
