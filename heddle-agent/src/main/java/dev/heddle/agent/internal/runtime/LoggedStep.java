package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.hooks.Natives;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step as a report needs it. Its objects are named only once the execution is over. */
public final class LoggedStep {
  /** Why a wait ended, where that was not the event which it waited for. */
  public enum Remark {
    NONE,
    TIMED_OUT,
    TIMED_OUT_EARLY,
    SPURIOUS
  }

  public final int thread;
  public final Operation operation;
  public final @Nullable Object target;
  public final long offset;
  public final List<StackTraceElement> stack;
  public final Remark remark;

  /** The first letter of the descriptor of the variable that it accesses, or zero. */
  final char type;

  public @Nullable Object before;
  public @Nullable Object after;

  LoggedStep(ScheduledThread owner, Remark remark) {
    thread = owner.number();
    operation = owner.operation;
    target = owner.target;
    offset = owner.offset;
    type = owner.valueType;
    stack = List.of(new Throwable().getStackTrace());
    this.remark = remark;
    before = readValue();
    after = before;
  }

  public boolean hasValue() {
    return type != 0 && target != null;
  }

  public boolean isReference() {
    return type == 'L' || type == '[';
  }

  /** Reads what the step has left, before any other thread runs. */
  void finish() {
    after = readValue();
  }

  private @Nullable Object readValue() {
    if (type == 0 || target == null) {
      return null;
    }
    return switch (type) {
      case 'L', '[' -> Natives.getReference(target, offset);
      case 'Z' -> Natives.getBits(target, offset, Byte.BYTES) != 0;
      case 'B' -> Natives.getBits(target, offset, Byte.BYTES);
      case 'C' -> (char) Natives.getBits(target, offset, Character.BYTES);
      case 'S' -> Natives.getBits(target, offset, Short.BYTES);
      case 'I' -> Natives.getBits(target, offset, Integer.BYTES);
      case 'F' -> Float.intBitsToFloat((int) Natives.getBits(target, offset, Float.BYTES));
      case 'D' -> Double.longBitsToDouble(Natives.getBits(target, offset, Double.BYTES));
      default -> Natives.getBits(target, offset, Long.BYTES);
    };
  }
}
