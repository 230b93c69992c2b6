package dev.heddle.cli.merge;

import dev.heddle.cli.ExitCode;
import java.util.Locale;

/** A verdict as the JSON of a check has it. */
enum ShardVerdict {
  HOLDS(ExitCode.HOLDS),
  PASSED(ExitCode.HOLDS),
  VIOLATED(ExitCode.VIOLATED),
  UNDECIDED(ExitCode.UNDECIDED);

  final ExitCode exitCode;

  ShardVerdict(ExitCode exitCode) {
    this.exitCode = exitCode;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
