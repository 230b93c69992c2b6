package dev.heddle.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** What a child process printed, and how long it lived. */
record Run(String output, double seconds) {
  private static final long LONGEST_MINUTES = 10;

  /** Runs a command to its end, which must be with one of these exit statuses. */
  static Run of(List<String> command, Map<String, String> environment, Set<Integer> statuses)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("heddle-bench", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES);
      Run run = new Run(Files.readString(log), (System.nanoTime() - start) / 1e9);
      if (!ended || !statuses.contains(process.exitValue())) {
        throw new IllegalStateException(command + " did not end as expected:\n" + run.output);
      }
      return run;
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  /** Returns the largest of the numbers that the first group of {@code regex} matches, or zero. */
  double largest(String regex) {
    return Pattern.compile(regex)
        .matcher(output)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .max()
        .orElse(0);
  }
}
