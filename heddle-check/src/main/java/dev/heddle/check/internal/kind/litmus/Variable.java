package dev.heddle.check.internal.kind.litmus;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A register of one thread, or a location, which belongs to {@link #SHARED}. */
record Variable(int thread, String name) {
  static final int SHARED = -1;

  private static final Pattern REGISTER = Pattern.compile("P?(\\d{1,2})\\s*:\\s*%?(\\w+)");

  public static Variable of(int thread, Operand operand) {
    return new Variable(operand.isMemory() ? SHARED : thread, operand.name());
  }

  /** Reads {@code 1:EAX}, {@code x} or {@code [x]}. */
  static Variable parse(Line line, int threads) {
    Matcher parts = REGISTER.matcher(line.text());
    Operand register = parts.matches() ? Operand.register(parts.group(2)) : null;
    if (register != null) {
      int thread = Integer.parseInt(parts.group(1));
      if (thread >= threads) {
        throw line.error(line.quoted() + " names a thread that the test does not have");
      }
      return of(thread, register);
    }
    if (!line.text().matches("[A-Za-z_]\\w*|\\[[A-Za-z_]\\w*]")) {
      throw line.error("expected a location, or a register as in 0:EAX, found " + line.quoted());
    }
    return new Variable(SHARED, line.text().replaceAll("[\\[\\]]", ""));
  }
}
