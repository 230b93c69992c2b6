package dev.heddle.cli.check;

import dev.heddle.history.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The Maven project that a target lies in, whose class path need then not be given. */
record MavenProject(Path root) {
  private static final String POM = "pom.xml";
  private static final long MINUTES_FOR_MAVEN = 5;

  /** Returns the project of a source file, or the one around {@code folder} that built a class. */
  static Optional<MavenProject> of(String target, Path folder) {
    boolean isSource = target.endsWith(".java");
    Path start = (isSource ? folder.resolve(target) : folder).toAbsolutePath().normalize();
    return Stream.iterate(start, Objects::nonNull, Path::getParent)
        .filter(each -> Files.isRegularFile(each.resolve(POM)))
        .findFirst()
        .map(MavenProject::new)
        .filter(
            project ->
                isSource
                    ? project.sources().stream().anyMatch(start::startsWith)
                    : project.outputs().stream()
                        .anyMatch(
                            each ->
                                Files.exists(each.resolve(target.replace('.', '/') + ".class"))));
  }

  /** Returns its own classes, its sources, and the dependencies of its tests. */
  List<Path> classpath() {
    return Stream.of(outputs(), sources(), dependencies())
        .flatMap(List::stream)
        .filter(Files::exists)
        .toList();
  }

  private List<Path> sources() {
    return List.of(root.resolve("src/test/java"), root.resolve("src/main/java"));
  }

  private List<Path> outputs() {
    return List.of(root.resolve("target/test-classes"), root.resolve("target/classes"));
  }

  /** Asks Maven, unless the answer that it last gave is newer than the POM. */
  private List<Path> dependencies() {
    Path list = root.resolve("target/heddle-classpath.txt");
    try {
      String pom = Files.readString(root.resolve(POM), StandardCharsets.ISO_8859_1);
      if (!pom.contains("<dependency>") && !pom.contains("<parent>")) {
        return List.of();
      } else if (!Files.exists(list)
          || Files.getLastModifiedTime(list).compareTo(Files.getLastModifiedTime(root.resolve(POM)))
              < 0) {
        askMaven(list);
      }
      return Stream.of(Files.readString(list).strip().split(File.pathSeparator, -1))
          .filter(each -> !each.isEmpty())
          .map(Path::of)
          .toList();
    } catch (IOException e) {
      throw failure(String.valueOf(e.getMessage()));
    }
  }

  private void askMaven(Path list) throws IOException {
    Path log = Files.createDirectories(root.resolve("target")).resolve("heddle-classpath.log");
    Files.deleteIfExists(list);
    Process maven =
        new ProcessBuilder(
                File.separatorChar == '\\' ? "mvn.cmd" : "mvn",
                "-B",
                "-q",
                "-N",
                "dependency:build-classpath",
                "-Dmdep.outputFile=" + list)
            .directory(root.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      if (!maven.waitFor(MINUTES_FOR_MAVEN, TimeUnit.MINUTES) || maven.exitValue() != 0) {
        throw failure("see " + log);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("interrupted");
    } finally {
      maven.destroy();
    }
  }

  private BadInputException failure(String detail) {
    return new BadInputException(
        root.resolve(POM)
            + ": Maven could not give the class path ("
            + detail
            + "); give it with --classpath");
  }
}
