package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.internal.Arguments;
import java.util.function.BinaryOperator;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Divide and conquer over the indices from zero. */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = "array-sum",
    bookSection = "exercise 187")
public final class Ranges {
  private Ranges() {}

  /** Works out something of the indices from one to just below another. */
  @FunctionalInterface
  public interface Part<V extends @Nullable Object> {
    /** Returns it. */
    V compute(int from, int to);
  }

  /**
   * Returns a task that halves the range into parts of at most {@code cutoff}, and combines their
   * results in order.
   */
  public static <V extends @Nullable Object> Task<V> reduce(
      int length, int cutoff, Part<V> part, BinaryOperator<V> combiner) {
    Arguments.atLeast(0, length, "length");
    Arguments.atLeast(1, cutoff, "cutoff");
    return Task.of(() -> split(0, length, cutoff, part, combiner));
  }

  /**
   * Returns a task that runs {@code action} for each index, {@code cutoff} of them at most in a
   * row.
   */
  public static Task<Boolean> forEach(int length, int cutoff, IntConsumer action) {
    return reduce(
        length,
        cutoff,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            action.accept(index);
          }
          return true;
        },
        (left, right) -> true);
  }

  private static <V extends @Nullable Object> V split(
      int from, int to, int cutoff, Part<V> part, BinaryOperator<V> combiner) {
    if (to - from <= cutoff) {
      return part.compute(from, to);
    }
    int middle = (from + to) >>> 1;
    Task<V> right = Task.<V>of(() -> split(middle, to, cutoff, part, combiner)).fork();
    V left;
    try {
      left = split(from, middle, cutoff, part, combiner);
    } catch (RuntimeException | Error e) {
      // Nothing may still be running once the caller has the exception.
      try {
        right.join();
      } catch (RuntimeException | Error later) {
        if (later != e) {
          e.addSuppressed(later);
        }
      }
      throw e;
    }
    return combiner.apply(left, right.join());
  }
}
