package dev.heddle.history.internal.format;

import dev.heddle.history.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the histories in the folders that Jepsen and etcd's robustness tests leave behind. */
public final class Folders {
  // The log comes last, as Jepsen writes the others only for a run that came to its end.
  private static final List<String> FILES =
      List.of("history.edn", "history.json", "history.txt", "jepsen.log");
  private static final List<String> BINARY_FILES = List.of("test.jepsen", "test.fressian");
  // Enough for store/NAME/TIME, also from the folder above, or with a slash in the name.
  private static final int DEPTH = 3;

  private Folders() {}

  /**
   * Returns the history of each run in or under {@code folder}. That is a file, or the run's folder
   * if it has no one file to read.
   *
   * @throws BadInputException if there is none
   */
  public static List<Path> histories(Path folder) {
    List<Path> found = new ArrayList<>();
    collect(folder, DEPTH, new HashSet<>(), found);
    if (found.isEmpty()) {
      throw new BadInputException(
          "%s: cannot be read: it is a folder without %s or client-*/operations.json"
              .formatted(folder, String.join(", ", FILES)));
    }
    return found;
  }

  /**
   * Returns the file of each client of a run of etcd's tests.
   *
   * @throws BadInputException if there is none, which leaves only Jepsen's binary file
   */
  public static List<Path> clientFiles(Path run) {
    List<Path> files = operationsIn(run);
    if (files.isEmpty()) {
      throw new BadInputException(
          run + ": has only Jepsen's binary file; have Jepsen write history.edn from it");
    }
    return files;
  }

  private static void collect(Path folder, int depth, Set<Path> seen, List<Path> into) {
    try {
      // A store's links, latest and current, lead to runs that it also has by name.
      if (!seen.add(folder.toRealPath())) {
        return;
      }
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
    Path file = historyIn(folder);
    if (file != null) {
      into.add(file);
    } else if (BINARY_FILES.stream().map(folder::resolve).anyMatch(Files::exists)
        || !operationsIn(folder).isEmpty()) {
      into.add(folder);
    } else if (depth > 0) {
      List<Path> children = subfolders(folder);
      boolean hasOwn = !children.stream().allMatch(Files::isSymbolicLink);
      for (Path child : children) {
        if (!hasOwn || !isAlias(child)) {
          collect(child, depth - 1, seen, into);
        }
      }
    }
  }

  private static boolean isAlias(Path folder) {
    return Files.isSymbolicLink(folder)
        && (folder.endsWith("latest") || folder.endsWith("current"));
  }

  private static @Nullable Path historyIn(Path folder) {
    return FILES.stream()
        .flatMap(name -> Stream.of(name, name + ".gz"))
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(null);
  }

  private static List<Path> operationsIn(Path folder) {
    return subfolders(folder).stream()
        .filter(client -> String.valueOf(client.getFileName()).startsWith("client-"))
        .flatMap(
            client ->
                Stream.of("operations.json", "operations.json.gz")
                    .map(client::resolve)
                    .filter(Files::exists)
                    .limit(1))
        .toList();
  }

  private static List<Path> subfolders(Path folder) {
    try (Stream<Path> children = Files.list(folder)) {
      return children.filter(Files::isDirectory).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      throw unreadable(folder, e);
    }
  }

  private static BadInputException unreadable(Path folder, Exception cause) {
    String reason = Files.isReadable(folder) ? cause.getMessage() : "permission denied";
    return new BadInputException(folder + ": cannot be read: " + reason, cause);
  }
}
