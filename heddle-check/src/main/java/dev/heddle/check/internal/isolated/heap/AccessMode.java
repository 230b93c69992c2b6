package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Mode;
import org.jspecify.annotations.Nullable;

/** What a method of {@code VarHandle} or {@code Unsafe} does, packed into a hook's argument. */
public final class AccessMode {
  public static final int NONE = -1;

  private static final int ACTION = 0xff;
  private static final int RETURNS_SUCCESS = 0x100;
  private static final int WEAK = 0x200;

  private AccessMode() {}

  /** Returns the mode of the method with this name, or {@link #NONE} if it is no access. */
  @SuppressWarnings("EnumOrdinal") // The number never leaves this process.
  public static int of(String method) {
    Action action = actionOf(method);
    if (action == null) {
      return NONE;
    }
    boolean returnsSuccess = action == Action.COMPARE_AND_SET && !method.contains("Exchange");
    return action.ordinal()
        | (returnsSuccess ? RETURNS_SUCCESS : 0)
        | (method.startsWith("weak") ? WEAK : 0);
  }

  /** Returns how strongly the access by the method with this name is ordered. */
  public static Mode orderingOf(String method) {
    if (method.endsWith("Acquire")) {
      return Mode.ACQUIRE;
    }
    if (method.endsWith("Release") || method.startsWith("putOrdered")) {
      return Mode.RELEASE;
    }
    // Even a plain update is atomic, and so coherent.
    if (method.endsWith("Opaque") || method.endsWith("Plain")) {
      return Mode.OPAQUE;
    }
    Action action = actionOf(method);
    return method.endsWith("Volatile") || (action != Action.READ && action != Action.WRITE)
        ? Mode.VOLATILE
        : Mode.PLAIN;
  }

  /** Returns how many values, after the coordinates, a method of this mode takes. */
  public static int valueCount(int mode) {
    return switch (action(mode)) {
      case READ -> 0;
      case COMPARE_AND_SET -> 2;
      default -> 1;
    };
  }

  static Action action(int mode) {
    return Action.at(mode & ACTION);
  }

  static boolean returnsSuccess(int mode) {
    return (mode & RETURNS_SUCCESS) != 0;
  }

  static boolean isWeak(int mode) {
    return (mode & WEAK) != 0;
  }

  private static @Nullable Action actionOf(String method) {
    if (method.startsWith("compareAnd") || method.startsWith("weakCompareAnd")) {
      return Action.COMPARE_AND_SET;
    } else if (method.startsWith("getAndSet")) {
      return Action.SWAP;
    } else if (method.startsWith("getAndAdd")) {
      return Action.ADD;
    } else if (method.startsWith("getAndBitwiseAnd")) {
      return Action.AND;
    } else if (method.startsWith("getAndBitwiseOr")) {
      return Action.OR;
    } else if (method.startsWith("getAndBitwiseXor")) {
      return Action.XOR;
    } else if (method.startsWith("get") && !method.equals("getClass")) {
      return Action.READ;
    }
    return method.startsWith("set") || method.startsWith("put") ? Action.WRITE : null;
  }
}
