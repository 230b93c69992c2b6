package dev.heddle.check.internal.kind.litmus;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The condition flags of AArch64, which serve for POWER's comparisons too. */
final class Flags {
  /** The name that they have among the registers. */
  static final String REGISTER = "the flags";

  private static final int NEGATIVE = 8;
  private static final int ZERO = 4;
  private static final int CARRY = 2;
  private static final int OVERFLOW = 1;

  /** Each condition, and then its opposite. */
  private static final List<String> CONDITIONS =
      List.of("EQ", "NE", "CS", "CC", "MI", "PL", "VS", "VC", "HI", "LS", "GE", "LT", "GT", "LE");

  private Flags() {}

  /** Returns those of a subtraction. */
  static Value comparing(Value one, Value other, int bytes) {
    int unused = Long.SIZE - Byte.SIZE * bytes;
    return one.with(
        other,
        (first, second) -> {
          long left = first << unused;
          long right = second << unused;
          long difference = left - right;
          return (difference < 0 ? NEGATIVE : 0)
              | (difference == 0 ? ZERO : 0)
              | (Long.compareUnsigned(left, right) >= 0 ? CARRY : 0)
              | (((left ^ right) & (left ^ difference)) < 0 ? OVERFLOW : 0);
        });
  }

  /** Returns those of a logical operation. */
  static Value of(Value result, int bytes) {
    return result.signed(bytes).map(bits -> bits < 0 ? NEGATIVE : bits == 0 ? ZERO : 0);
  }

  /** Returns what gives one where a condition holds, and else zero; or null if there is no such. */
  static @Nullable Function<Processor, Value> condition(String name) {
    int index =
        CONDITIONS.indexOf(name.toUpperCase(Locale.ROOT).replace("HS", "CS").replace("LO", "CC"));
    return index < 0
        ? null
        : processor ->
            processor
                .get(REGISTER)
                .map(flags -> holds(CONDITIONS.get(index & ~1), flags) == (index % 2 == 0) ? 1 : 0);
  }

  private static boolean holds(String condition, long flags) {
    return switch (condition) {
      case "EQ" -> (flags & ZERO) != 0;
      case "CS" -> (flags & CARRY) != 0;
      case "MI" -> (flags & NEGATIVE) != 0;
      case "VS" -> (flags & OVERFLOW) != 0;
      case "HI" -> holds("CS", flags) && !holds("EQ", flags);
      case "GE" -> holds("MI", flags) == holds("VS", flags);
      default -> holds("GE", flags) && !holds("EQ", flags);
    };
  }
}
