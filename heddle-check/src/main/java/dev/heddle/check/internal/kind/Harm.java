package dev.heddle.check.internal.kind;

import java.util.Locale;

/** What a violation does to a program, the worst first. Its text is part of the JSON format. */
public enum Harm {
  /** A call throws what it throws in no sequential order. */
  EXCEPTION,
  DEADLOCK,
  /** Calls that change the object leave it, or answer, as no order of them would. */
  LOST_UPDATE,
  /** A call that only reads sees a state that never was, while others are changing it. */
  INCONSISTENT_READ;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
