package dev.heddle.agent.internal.fork;

import dev.heddle.agent.internal.protocol.SubjectId;
import dev.heddle.history.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a user names to choose tests: a method, a class, a package, or a folder or jar.
 *
 * @param classes the binary names of the classes to look in
 * @param method the test's name within its class, or null for all
 * @param container the folder or jar, which is added to the class path
 * @param isOneClass whether it names a class, which must then load and have tests
 */
record Selector(
    String text,
    List<String> classes,
    @Nullable String method,
    @Nullable Path container,
    boolean isOneClass) {
  /** Reads one, and throws {@link BadInputException} if it names nothing. */
  static Selector parse(String text, List<Path> classpath) {
    int hash = text.indexOf('#');
    String name = hash < 0 ? text : text.substring(0, hash);
    for (String type = name;
        type.matches("[\\p{L}\\p{N}_$.]+");
        type = type.replaceFirst("\\.(?=[^.]*$)", "\\$")) {
      if (ClassPaths.has(classpath, type.replace('.', '/') + ".class")) {
        return new Selector(
            text, List.of(type), hash < 0 ? null : text.substring(hash + 1), null, true);
      } else if (!type.contains(".")) {
        break;
      }
    }
    List<String> members =
        hash < 0 && name.matches("[\\p{L}\\p{N}_$]+(\\.[\\p{L}\\p{N}_$]+)*")
            ? classpath.stream()
                .flatMap(entry -> classesIn(entry).stream())
                .filter(type -> type.startsWith(name + "."))
                .distinct()
                .toList()
            : List.of();
    if (!members.isEmpty()) {
      return new Selector(text, members, null, null, false);
    }
    File file = new File(text);
    if (file.isDirectory() || (file.isFile() && text.matches("(?is).*\\.(jar|zip)"))) {
      return new Selector(text, classesIn(file.toPath()), null, file.toPath(), false);
    }
    throw new BadInputException(
        text
            + (file.isFile()
                ? ": give a compiled test by its class's name, or a folder or jar of them"
                : ": no such class or package is on --classpath, and no such folder or jar exists"));
  }

  boolean selects(SubjectId test) {
    if (method == null) {
      return true;
    }
    // It may name one invocation, which is known only once the whole test has run.
    String own = test.name().substring(test.name().indexOf('#') + 1);
    return extendsName(own, method) || extendsName(method, own);
  }

  private static boolean extendsName(String longer, String name) {
    return longer.equals(name) || longer.startsWith(name + "[") || longer.startsWith(name + "(");
  }

  private static List<String> classesIn(Path entry) {
    try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry)) {
      Path root = jar == null ? entry : jar.getPath("/");
      try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
        return files
            .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
            .filter(
                file ->
                    file.endsWith(".class") && !file.contains("-") && !file.matches(".*\\$\\d.*"))
            .map(file -> file.substring(0, file.length() - ".class".length()).replace('/', '.'))
            .sorted()
            .toList();
      }
    } catch (IOException | UncheckedIOException | ProviderNotFoundException e) {
      throw new BadInputException(entry + " is neither a readable folder nor a jar", e);
    }
  }
}
