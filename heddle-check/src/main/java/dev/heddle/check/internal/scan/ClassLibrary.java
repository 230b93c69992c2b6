package dev.heddle.check.internal.scan;

import dev.heddle.check.internal.model.Origins;
import dev.heddle.history.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** The classes that {@code heddle scan} is pointed at. */
public final class ClassLibrary {
  private static final String SUFFIX = ".class";

  private ClassLibrary() {}

  /** Tells whether a target is a jar or a folder, and so no package. */
  public static boolean isPath(String target) {
    return target.endsWith(".jar")
        || !target.matches("[\\p{L}\\p{N}_$.]+")
        || Files.exists(Path.of(target));
  }

  /**
   * Returns the binary names of a jar's or a folder's classes, or of those in a package and below.
   *
   * @throws BadInputException if there are none
   */
  public static SortedSet<String> classesOf(String target, List<Path> classpath) {
    SortedSet<String> names = new TreeSet<>();
    if (isPath(target)) {
      addClasses(Path.of(target), names);
    } else {
      classpath.forEach(entry -> addClasses(entry, names));
      addJdkClasses(target, names);
      names.removeIf(name -> !name.startsWith(target + ".") && !name.equals(target));
    }
    if (names.isEmpty()) {
      throw new BadInputException(
          isPath(target)
              ? target
                  + ": has no class file; name a jar, or the folder that the compiler writes to"
              : "no class is in the package "
                  + target
                  + "; give its jar or folder with --classpath");
    }
    return names;
  }

  private static void addClasses(Path root, Set<String> names) {
    try {
      if (Files.isDirectory(root)) {
        try (Stream<Path> files = Files.walk(root)) {
          files.forEach(
              file ->
                  add(root.relativize(file).toString().replace(File.separatorChar, '/'), names));
        }
        return;
      }
      try (ZipFile jar = new ZipFile(root.toFile())) {
        jar.stream().forEach(entry -> add(entry.getName(), names));
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          root + (Files.exists(root) ? ": is no jar or folder that can be read" : ": no such file"),
          e);
    }
  }

  private static void addJdkClasses(String target, Set<String> names) {
    for (ResolvedModule module : ModuleLayer.boot().configuration().modules()) {
      if (module.reference().descriptor().packages().stream()
          .anyMatch(
              each ->
                  Origins.isJdk(each + ".C")
                      && ((each + ".").startsWith(target + ".")
                          || target.startsWith(each + ".")))) {
        try (ModuleReader reader = module.reference().open();
            Stream<String> files = reader.list()) {
          files.forEach(file -> add(file, names));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  private static void add(String file, Set<String> names) {
    if (file.endsWith(SUFFIX) && !file.contains("-")) {
      names.add(file.substring(0, file.length() - SUFFIX.length()).replace('/', '.'));
    }
  }
}
