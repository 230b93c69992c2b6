package dev.heddle.check.internal.kind.litmus;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A register of one thread, or a cell of memory, which belongs to {@link #SHARED}. */
record Variable(int thread, String name) {
  static final int SHARED = -1;

  private static final Pattern REGISTER = Pattern.compile("P?(\\d{1,2})\\s*:\\s*(%?\\w+)");
  private static final String CELL = "[A-Za-z_]\\w*(\\[\\d{1,3}])?";

  /** Reads {@code 1:EAX}, {@code x}, {@code [x]} or {@code t[1]}. */
  static Variable parse(Line line, Dialect dialect, int threads, Cells cells) {
    Matcher parts = REGISTER.matcher(line.text());
    if (parts.matches()) {
      String register = dialect.register(parts.group(2));
      if (register == null) {
        throw line.error(
            "the register "
                + line.with(parts.group(2)).quoted()
                + " is not supported; use a general one, as in "
                + dialect.exampleRegister);
      }
      int thread = Integer.parseInt(parts.group(1));
      if (thread >= threads) {
        throw line.error(line.quoted() + " names a thread that the test does not have");
      }
      return new Variable(thread, register);
    }
    String name = line.text().replaceFirst("^\\[(.*)]$", "$1");
    if (!name.matches(CELL)) {
      throw line.error(
          "expected a location, or a register as in "
              + dialect.exampleRegister
              + ", found "
              + line.quoted());
    }
    cells.require(line, name);
    return new Variable(SHARED, name);
  }

  boolean isShared() {
    return thread == SHARED;
  }
}
