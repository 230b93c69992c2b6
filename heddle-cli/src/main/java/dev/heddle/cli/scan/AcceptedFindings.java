package dev.heddle.cli.scan;

import dev.heddle.check.internal.engine.Atomicity;
import dev.heddle.check.internal.scan.ClassScan;
import dev.heddle.history.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The findings that a project knows of. Its file has one a line: a class and an operation, or a
 * class alone for all of its findings. A {@code #} begins a comment.
 */
record AcceptedFindings(Set<String> entries) {
  static final AcceptedFindings NONE = new AcceptedFindings(Set.of());

  static AcceptedFindings read(Path file) {
    List<String> lines;
    try {
      lines = Files.readAllLines(file);
    } catch (IOException e) {
      throw new BadInputException(
          file + (Files.exists(file) ? ": cannot be read as UTF-8 text" : ": no such file"), e);
    }
    Set<String> entries = new HashSet<>();
    for (int index = 0; index < lines.size(); index++) {
      String entry = lines.get(index).replaceFirst("#.*", "").strip().replaceAll("\\s+", " ");
      if (!entry.matches("([\\p{L}\\p{N}_$.]+( [\\p{L}\\p{N}_$-]+)?)?")) {
        throw new BadInputException(
            file
                + ":"
                + (index + 1)
                + ": expected a class and perhaps an operation, as in 'com.acme.Cache put', was '"
                + entry
                + "'");
      }
      entries.add(entry);
    }
    return new AcceptedFindings(entries);
  }

  /** Returns the line that accepts a finding. */
  static String entryFor(ClassScan scan, Atomicity.Conflict conflict) {
    return scan.name() + " " + conflict.operation();
  }

  boolean has(ClassScan scan, Atomicity.Conflict conflict) {
    return entries.contains(scan.name()) || entries.contains(entryFor(scan, conflict));
  }
}
