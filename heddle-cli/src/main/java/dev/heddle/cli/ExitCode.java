package dev.heddle.cli;

import dev.heddle.history.Verdict;

/** How a command ends. Of several targets' codes, the one declared last wins. */
public enum ExitCode {
  HOLDS(0),
  UNDECIDED(3),
  VIOLATED(1),
  BAD_INPUT(2),
  INTERNAL_FAULT(70);

  private final int status;

  ExitCode(int status) {
    this.status = status;
  }

  /** Returns the code that stands for {@code verdict}. */
  public static ExitCode of(Verdict verdict) {
    return switch (verdict) {
      case HOLDS -> HOLDS;
      case VIOLATED -> VIOLATED;
      case UNDECIDED -> UNDECIDED;
    };
  }

  /** Returns the code for this target and another together. */
  public ExitCode and(ExitCode other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Returns the process's exit status. */
  public int status() {
    return status;
  }
}
