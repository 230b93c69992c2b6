package dev.heddle.check.internal.judge;

import static java.util.Objects.requireNonNull;

/** Says that a class gives no one answer even when its calls run one at a time. */
public final class Unusable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unusable(String reason) {
    super(reason, null, false, false);
  }

  public Finding.Doubt asDoubt() {
    return new Finding.Doubt(requireNonNull(getMessage()), true);
  }
}
