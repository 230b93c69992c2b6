package dev.heddle.agent.internal.fork;

import dev.heddle.Property;
import dev.heddle.agent.internal.worker.Worker;
import dev.heddle.check.internal.model.Strategy;
import dev.heddle.history.BadInputException;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.tree.ClassNode;

/** Where Heddle's own classes are, and what a subject's class path has. */
public final class ClassPaths {
  private static final String JUPITER_API = "org/junit/jupiter/api/Test.class";
  private static final String JUPITER_ENGINE = "org/junit/jupiter/engine/JupiterTestEngine.class";

  /** A class of each jar that Jupiter needs. */
  private static final List<String> JUPITER =
      List.of(
          JUPITER_API,
          JUPITER_ENGINE,
          "org/junit/jupiter/params/ParameterizedTest.class",
          "org/junit/platform/engine/TestEngine.class",
          "org/junit/platform/commons/JUnitException.class",
          "org/opentest4j/AssertionFailedError.class");

  private ClassPaths() {}

  static List<Path> own() {
    return Stream.of(
            Worker.class,
            Strategy.class,
            Property.class,
            BadInputException.class,
            ClassReader.class,
            ClassNode.class,
            ClassRemapper.class)
        .map(ClassPaths::sourceOf)
        .distinct()
        .toList();
  }

  /** Returns the jars of Heddle's algorithms, which a subject may use without naming them. */
  static List<Path> algorithms() {
    return Stream.concat(
            Stream.of(sourceOf(Property.class)),
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.contains("heddle-textbook"))
                .map(Path::of))
        .toList();
  }

  public static Path sourceOf(Class<?> type) {
    return pathOf(type.getProtectionDomain().getCodeSource().getLocation().toString());
  }

  /**
   * Returns a class path that can run its Jupiter tests. A build tool adds the engine by itself, so
   * a project may have none. An engine must match the API, so Heddle's whole Jupiter then goes
   * first.
   */
  static List<Path> withEngine(List<Path> classpath) {
    if (!has(classpath, JUPITER_API) || has(classpath, JUPITER_ENGINE)) {
      return classpath;
    }
    List<Path> completed = new ArrayList<>();
    for (String resource : JUPITER) {
      URL url = ClassPaths.class.getClassLoader().getResource(resource);
      if (url == null || !url.getProtocol().equals("jar")) {
        throw new BadInputException(
            "the class path has JUnit's API but no engine; add junit-jupiter-engine");
      }
      completed.add(pathOf(url.getPath().substring(0, url.getPath().lastIndexOf("!/"))));
    }
    completed.addAll(classpath);
    return completed;
  }

  static boolean has(List<Path> classpath, String resource) {
    try (URLClassLoader loader = new URLClassLoader(urlsOf(classpath), null)) {
      return loader.findResource(resource) != null;
    } catch (IOException e) {
      throw new BadInputException("cannot read the class path: " + e.getMessage(), e);
    }
  }

  private static URL[] urlsOf(List<Path> classpath) throws MalformedURLException {
    URL[] urls = new URL[classpath.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = classpath.get(i).toUri().toURL();
    }
    return urls;
  }

  public static Path pathOf(String url) {
    return Path.of(URI.create(url.replace(" ", "%20")));
  }

  static String join(List<Path> paths) {
    return paths.stream()
        .map(path -> path.toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
