package dev.heddle.check.internal.kind.litmus;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an instruction or a formula names.
 *
 * @param name a location's, or a register's whatever its width, such as {@code ax}
 */
record Operand(Place place, String name, long constant) {
  private static final Pattern REGISTER =
      Pattern.compile("[er]([abcd]x|[sd]i|[bs]p)|(r(?:[89]|1[0-5]))d?");

  enum Place {
    CONSTANT,
    REGISTER,
    MEMORY
  }

  static Operand of(long constant) {
    return new Operand(Place.CONSTANT, "", constant);
  }

  static Operand location(String name) {
    return new Operand(Place.MEMORY, name, 0);
  }

  /** Returns the register of 32 or 64 bits with this name, or null. */
  static @Nullable Operand register(String name) {
    Matcher matcher = REGISTER.matcher(name.toLowerCase(Locale.ROOT));
    return matcher.matches()
        ? new Operand(Place.REGISTER, matcher.group(matcher.group(1) != null ? 1 : 2), 0)
        : null;
  }

  boolean isMemory() {
    return place == Place.MEMORY;
  }
}
