package dev.heddle.history;

import dev.heddle.history.internal.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * One call of a history, with its return if it has one.
 *
 * <p>Values are null, {@code Boolean}, {@code Long}, {@code Double}, {@code String}, or lists, sets
 * and maps of these. Other values, such as EDN's keywords, are good for comparing and printing.
 *
 * @param process who made the call
 * @param key the object or key that was called, or null if the history has only one
 * @param argument the argument, or a list of several
 * @param start the position of the call among the history's events
 * @param end the position of the return, or -1 if there is none
 * @param line the line of the call
 * @param returnLine the line of the return, or 0 if there is none
 */
public record Call(
    Object process,
    @Nullable Object key,
    String function,
    @Nullable Object argument,
    @Nullable Object result,
    Outcome outcome,
    int start,
    int end,
    int line,
    int returnLine) {

  /** What is known of a call's effect. */
  public enum Outcome {
    /** It took effect once, between its call and its return. */
    OK,
    /** It did not take effect. */
    FAILED,
    /** It timed out or never returned: it may take effect at any later time, or never. */
    UNKNOWN
  }

  /** Returns the call as reports show it, such as {@code x.read() -> 3}. */
  @Override
  public String toString() {
    // Some tools copy a read's result into its call, where it means nothing.
    boolean bare = argument == null || function.equals("read");
    String call =
        (key == null ? "" : Values.label(key) + ".")
            + function
            + (bare ? "()" : "(" + Values.brief(argument) + ")");
    return switch (outcome) {
      case FAILED -> call + " failed";
      case UNKNOWN -> call + (end < 0 ? " never returned" : " timed out");
      case OK -> bare || hasOwnResult() ? call + " -> " + Values.brief(result) : call;
    };
  }

  // Jepsen repeats the argument as the result of a call that has none.
  private boolean hasOwnResult() {
    return result != null && !result.equals(argument);
  }
}
