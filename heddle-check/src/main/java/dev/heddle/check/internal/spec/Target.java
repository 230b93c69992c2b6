package dev.heddle.check.internal.spec;

import dev.heddle.Guarantee;
import dev.heddle.check.internal.isolated.heap.Faults;
import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.scenario.Subject;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.SourceFile;
import java.io.File;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What to check.
 *
 * @param name what the user called it
 * @param type the class as it is, never initialised, for reflection only
 * @param program an object to run in place of the class, if any
 * @param guarantees where a check takes its defaults from, the headline first
 */
public record Target(
    String name,
    Class<?> type,
    ClassSource source,
    @Nullable Object program,
    List<Guarantee> guarantees) {
  /** Makes a target with the guarantees that its class states. */
  public Target(String name, Class<?> type, ClassSource source, @Nullable Object program) {
    this(name, type, source, program, List.of(type.getAnnotationsByType(Guarantee.class)));
  }

  /** Returns a class that is already loaded. */
  public static Target of(String name, Class<?> type) {
    return new Target(name, type, new ClassSource(Map.of(), loaderOf(type)), null);
  }

  /** Returns a class that is already loaded, whose objects {@code maker}'s code makes. */
  public static Target of(String name, Class<?> type, Object maker) {
    return new Target(name, type, new ClassSource(Map.of(), loaderOf(maker.getClass())), null);
  }

  /** Returns where the classes of a class path come from. */
  public static ClassSource sourceOf(List<Path> classpath) {
    return new ClassSource(Map.of(), resourcesOf(classpath));
  }

  /** Finds a class by name, with no regard to any guarantee that it states. */
  public static Target in(ClassSource source, String name) {
    return new Target(name, load(name, source.plainLoader(), source), source, null, List.of());
  }

  /** Tells whether another target, compiled from source, uses this one, which cannot run alone. */
  public boolean onlyServes(Target other) {
    boolean hasMain =
        Arrays.stream(type.getDeclaredMethods()).anyMatch(each -> each.getName().equals("main"));
    return !other.type.getName().equals(type.getName())
        && other.source.compiled().containsKey(type.getName())
        && !hasMain
        && (Modifier.isAbstract(type.getModifiers())
            || type.isEnum()
            || type.isRecord()
            || !new Subject(type).hasOperations());
  }

  /** Returns a lambda or another object whose {@code run} method is the program. */
  public static Target ofProgram(Object program) {
    Class<?> type = program.getClass().getNestHost();
    return new Target(
        "the program in " + type.getName(),
        type,
        new ClassSource(Map.of(), loaderOf(type)),
        program);
  }

  /**
   * Finds a class by name, or compiles a {@code .java} file.
   *
   * @param beside a target whose classes are searched too
   */
  public static Target find(String name, List<Path> classpath, @Nullable Target beside) {
    Map<String, byte[]> compiled =
        new HashMap<>(beside == null ? Map.of() : beside.source.compiled());
    String className = name;
    if (name.endsWith(".java")) {
      List<Path> path = new ArrayList<>(classpath);
      path.addAll(ownJars());
      SourceFile file = SourceFile.compile(Path.of(name), path);
      compiled.putAll(file.classes());
      className = file.mainClass();
    }
    ClassSource source = new ClassSource(compiled, resourcesOf(classpath));
    return new Target(name, load(className, source.plainLoader(), source), source, null);
  }

  /** Returns a class that this one's guarantee names. */
  Target beside(Class<?> other) {
    return new Target(other.getName(), other, source, null);
  }

  /** Finds a class where this one was found. */
  public Target beside(String className) {
    return beside(
        load(
            className,
            type.getClassLoader() == null ? source.plainLoader() : type.getClassLoader(),
            source));
  }

  /** Returns a checksum of the class file, to tell whether a replay token was made for it. */
  public int checksum() {
    CRC32 checksum = new CRC32();
    byte[] bytes = source.resourceOf(type);
    checksum.update(bytes == null ? new byte[0] : bytes);
    return (int) checksum.getValue();
  }

  private static Class<?> load(String name, ClassLoader loader, ClassSource source) {
    // A nested class may be written with dots, and one of a compiled file without its package.
    List<String> candidates = new ArrayList<>(List.of(name));
    for (String nested = name; nested.contains("."); ) {
      nested = nested.replaceFirst("\\.(?=[^.]*$)", "\\$");
      candidates.add(nested);
    }
    source.compiled().keySet().stream()
        .filter(known -> known.endsWith("." + name) || known.endsWith("$" + name))
        .sorted()
        .forEach(candidates::add);
    for (String candidate : candidates) {
      try {
        return Class.forName(candidate, false, loader);
      } catch (ClassNotFoundException e) {
        // The next spelling may be the one.

      } catch (LinkageError e) {
        throw new BadInputException(name + ": " + Faults.describeLinkage(e).getMessage(), e);
      }
    }
    throw new BadInputException(
        "no class "
            + name
            + " was found; give its jar or folder with --classpath, or name a .java"
            + " file or an id from 'heddle list'",
        new ClassNotFoundException(name));
  }

  private static ClassLoader loaderOf(Class<?> type) {
    return Objects.requireNonNullElse(type.getClassLoader(), Target.class.getClassLoader());
  }

  /** Returns a loader that prefers the user's version of a library to the one that Heddle uses. */
  private static ClassLoader resourcesOf(List<Path> classpath) {
    URL[] urls = new URL[classpath.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = classpath.get(i).toUri().toURL();
      } catch (MalformedURLException e) {
        throw new BadInputException(classpath.get(i) + " in --classpath is not a path", e);
      }
    }
    return new URLClassLoader(urls, null) {
      @Override
      public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own != null || !name.startsWith("dev/heddle/")
            ? own
            : Target.class.getClassLoader().getResource(name);
      }
    };
  }

  /** Returns where Heddle's algorithms are, so that a source file may use them. */
  private static List<Path> ownJars() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.contains("heddle-core") || entry.contains("heddle-textbook"))
        .map(Path::of)
        .toList();
  }
}
