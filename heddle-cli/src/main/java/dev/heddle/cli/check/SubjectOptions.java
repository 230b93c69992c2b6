package dev.heddle.cli.check;

import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.cli.Classpath;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.SourceFile;
import dev.heddle.verify.internal.catalogue.Catalogue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a target is made and called, for {@code check} and {@code simulate}. */
public final class SubjectOptions {
  @Option(
      names = "--ops",
      paramLabel = "LIST",
      description = "The operations, as in offer,poll or put(long,Object); or all.")
  private @Nullable String operations;

  @Option(
      names = "--roles",
      paramLabel = "ROLES",
      description = "Each thread's operations, as in 'offer* || poll,peek'.")
  private @Nullable String roles;

  @Option(
      names = "--sections",
      paramLabel = "LIST",
      description = "A lock's ways in and out, as in 'acquire/release' or 'readLock.lock/unlock*'.")
  private @Nullable String sections;

  @Option(
      names = "--permits",
      paramLabel = "K",
      description = "How many threads may be in a critical section at once.")
  private @Nullable Integer permits;

  @Option(
      names = "--new",
      paramLabel = "ARGS",
      description = "The constructor's arguments, as in '4, true'. An n is the number of threads.")
  private @Nullable String arguments;

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATH",
      description = "The jars and folders of the target's classes.")
  private List<String> classpath = new ArrayList<>();

  public CheckSpec addTo(CheckSpec spec) {
    return spec.with(Setting.OPERATIONS, operations)
        .with(Setting.ROLES, roles)
        .with(Setting.SECTIONS, sections)
        .with(Setting.PERMITS, permits)
        .with(Setting.ARGUMENTS, arguments);
  }

  /**
   * Returns the algorithm, class or source file of this name, which may be found {@code beside}
   * another.
   */
  public Target find(String name, @Nullable Target beside) {
    return find(name, beside, List.of());
  }

  /**
   * As the above. If a class is missing, it is looked for around the {@code others} that are source
   * files, and then, unless a class path was given, in the target's Maven project.
   */
  Target find(String name, @Nullable Target beside, List<String> others) {
    List<Path> path = Classpath.parse(classpath);
    try {
      return Catalogue.target(name, path, beside);
    } catch (BadInputException e) {
      if (!(e.getCause() instanceof SourceFile.MissingClass)
          && !name.matches("[\\w.$]+(?<!\\.java)")) {
        throw e;
      }
      List<Path> longer = new ArrayList<>(path);
      others.stream()
          .filter(
              each ->
                  each.endsWith(".java")
                      && !each.equals(name)
                      && Files.isRegularFile(Path.of(each)))
          .map(each -> SourceFile.rootOf(Path.of(each)))
          .distinct()
          .forEach(longer::add);
      if (classpath.isEmpty()) {
        MavenProject.of(name, Path.of("")).ifPresent(project -> longer.addAll(project.classpath()));
      }
      if (longer.equals(path)) {
        throw e;
      }
      return Catalogue.target(name, longer, beside);
    }
  }
}
