package dev.heddle.history.internal.core;

import dev.heddle.history.Call;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call as its model understands it.
 *
 * <p>It takes effect at a point {@code t} with {@code start <= t < end}, so it precedes another if
 * its end is at most the other's start. The times need not be the call's own: quiescent consistency
 * widens them, and explanations relax them.
 */
public final class Operation {
  /** The end of an operation that may take effect at any later time, or not at all. */
  public static final int NEVER = 1 << 29;

  /** The output of an operation whose result is unknown or does not matter. */
  public static final Object ANY = new Object();

  private final Call call;
  private final int id;
  private final Action action;
  private final @Nullable Object cell;
  private final @Nullable Object input;
  private final @Nullable Object output;
  private final int start;
  private final int end;
  private final boolean skippable;

  /**
   * Creates the operation of {@code call}.
   *
   * @param cell the only part of the object that it touches, or null if it may touch all
   */
  public Operation(
      Call call,
      Action action,
      @Nullable Object cell,
      @Nullable Object input,
      @Nullable Object output) {
    this(
        call,
        call.start(),
        action,
        cell,
        input,
        output,
        call.start(),
        call.outcome() == Call.Outcome.UNKNOWN ? NEVER : call.end(),
        false);
  }

  private Operation(
      Call call,
      int id,
      Action action,
      @Nullable Object cell,
      @Nullable Object input,
      @Nullable Object output,
      int start,
      int end,
      boolean skippable) {
    this.call = call;
    this.id = id;
    this.action = action;
    this.cell = cell;
    this.input = input;
    this.output = output;
    this.start = start;
    this.end = end;
    this.skippable = skippable;
  }

  public Call call() {
    return call;
  }

  /** Returns a number that it shares only with its own relaxed or changed copies. */
  public int id() {
    return id;
  }

  /** Returns whether it is one of several steps of its call. */
  public boolean isStep() {
    return id != call.start();
  }

  public Action action() {
    return action;
  }

  public @Nullable Object cell() {
    return cell;
  }

  public @Nullable Object input() {
    return input;
  }

  public @Nullable Object output() {
    return output;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Returns whether it may take effect at any time after its start, or never. */
  public boolean isPending() {
    return end == NEVER;
  }

  /** Returns whether it takes effect within its times or not at all. */
  public boolean isSkippable() {
    return skippable;
  }

  /** Returns whether every legal order has it. */
  public boolean isRequired() {
    return !skippable && end != NEVER;
  }

  public boolean hasOutput() {
    return output != ANY;
  }

  /** Returns whether it may have returned {@code result}. */
  public boolean accepts(@Nullable Object result) {
    return output == ANY || Objects.equals(output, result);
  }

  /** Returns whether it leaves unchanged every state in which it is legal. */
  public boolean isReadOnly() {
    return switch (action) {
      case READ, CAS_MISS, READ_TRANSACTION, CONTAINS, PEEK -> true;
      case CAS -> Objects.equals(input, output);
      case ADD, REMOVE -> Boolean.FALSE.equals(output);
      case TAKE -> output == null && input == null; // A drain's step has its turn as input.
      default -> false;
    };
  }

  public Operation during(int newStart, int newEnd) {
    return new Operation(
        call, id, action, cell, input, output, newStart, newEnd, skippable && newEnd != NEVER);
  }

  public Operation returning(@Nullable Object newOutput) {
    return new Operation(call, id, action, cell, input, newOutput, start, end, skippable);
  }

  /** Returns another operation with the same call and times. */
  public Operation doing(
      Action newAction,
      @Nullable Object newCell,
      @Nullable Object newInput,
      @Nullable Object newOutput) {
    return new Operation(call, id, newAction, newCell, newInput, newOutput, start, end, skippable);
  }

  /** Returns one of several steps of this operation's call, each within the call's times. */
  public Operation step(
      int newId, Action newAction, @Nullable Object newInput, @Nullable Object newOutput) {
    return new Operation(call, newId, newAction, cell, newInput, newOutput, start, end, skippable);
  }

  /** Returns this operation as one that an order may leave out. */
  public Operation optional() {
    return isRequired()
        ? new Operation(call, id, action, cell, input, output, start, end, true)
        : this;
  }
}
