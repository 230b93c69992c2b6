package dev.heddle.cli;

import dev.heddle.history.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads a class path as {@code java} does, {@code dir/*} included. */
public final class Classpath {
  private Classpath() {}

  /** Returns the jars and folders, each of which exists. */
  public static List<Path> parse(List<String> options) {
    List<Path> paths = new ArrayList<>();
    for (String option : options) {
      for (String entry : option.split(File.pathSeparator, -1)) {
        if (entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*")) {
          paths.addAll(jarsIn(existing(entry.substring(0, entry.length() - 1))));
        } else if (!entry.isEmpty()) {
          paths.add(existing(entry));
        }
      }
    }
    return paths;
  }

  private static Path existing(String entry) {
    Path path = Path.of(entry);
    if (!Files.exists(path)) {
      throw new BadInputException(entry + ", in --classpath, does not exist");
    }
    return path;
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().matches("(?i).*\\.jar")).sorted().toList();
    } catch (IOException e) {
      throw new BadInputException(folder + ", in --classpath, is not a readable folder", e);
    }
  }
}
