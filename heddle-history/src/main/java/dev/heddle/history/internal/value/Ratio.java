package dev.heddle.history.internal.value;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A fraction in its lowest terms that is not a whole number. */
public record Ratio(BigInteger numerator, BigInteger denominator) {
  /** Returns the quotient by a positive {@code denominator}, as a whole number if it is one. */
  public static Object of(BigInteger numerator, BigInteger denominator) {
    BigInteger divisor = numerator.gcd(denominator);
    return divisor.equals(denominator)
        ? requireNonNull(Values.copyOf(numerator.divide(divisor)))
        : new Ratio(numerator.divide(divisor), denominator.divide(divisor));
  }

  /** Returns the quotient to 34 digits. */
  public BigDecimal toDecimal() {
    return new BigDecimal(numerator).divide(new BigDecimal(denominator), MathContext.DECIMAL128);
  }

  @Override
  public String toString() {
    return numerator + "/" + denominator;
  }
}
