package dev.heddle.check.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;

/** Writes a length of time as people would. */
public final class Durations {
  private Durations() {}

  /** Returns, for example, "250 ms" or "1.5 s". */
  public static String describe(Duration time) {
    boolean isShort = time.compareTo(Duration.ofSeconds(1)) < 0;
    BigDecimal seconds =
        BigDecimal.valueOf(time.getSeconds()).add(BigDecimal.valueOf(time.getNano(), 9));
    return seconds
            .movePointRight(isShort ? 3 : 0)
            .round(new MathContext(6))
            .stripTrailingZeros()
            .toPlainString()
        + (isShort ? " ms" : " s");
  }
}
