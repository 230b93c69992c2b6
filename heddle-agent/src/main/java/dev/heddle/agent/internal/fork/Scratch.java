package dev.heddle.agent.internal.fork;

import dev.heddle.history.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Temporary folders. */
final class Scratch {
  private Scratch() {}

  static Path folder() {
    try {
      return Files.createTempDirectory("heddle-");
    } catch (IOException e) {
      throw new BadInputException("cannot make a temporary folder: " + e.getMessage(), e);
    }
  }

  /** Deletes as much of a folder as it can. */
  static void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // It is gone already, or the system will clear it.
    }
  }
}
