package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.model.Origins;
import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Where a subject's class files come from.
 *
 * @param compiled classes that exist only in memory, by binary name
 * @param resources finds all others
 */
public record ClassSource(Map<String, byte[]> compiled, ClassLoader resources) {
  private static final int FIRST_MAJOR_VERSION = 44;

  /**
   * Returns the class file of this internal name, or null.
   *
   * @throws BadInputException if it is damaged, or too new for the running JDK
   */
  public byte @Nullable [] read(String name) {
    String binaryName = name.replace('/', '.');
    byte[] bytes = compiled.get(binaryName);
    if (bytes != null) {
      return bytes;
    }
    try (InputStream in = resources.getResourceAsStream(name + ".class")) {
      return in == null ? null : requireLoadable(binaryName, in.readAllBytes());
    } catch (IOException e) {
      throw new BadInputException("cannot read the class " + binaryName + ": " + e.getMessage(), e);
    }
  }

  /** Returns the class file that {@code type} was, or would be, loaded from. */
  public byte @Nullable [] resourceOf(Class<?> type) {
    String name = Type.getInternalName(type);
    return Names.isJdk(name) ? readJdk(name) : read(name);
  }

  /** Returns the jars and folders that the user gave for it. */
  public List<Path> classpath() {
    return resources instanceof URLClassLoader loader
        ? Stream.of(loader.getURLs()).map(url -> Path.of(URI.create(url.toString()))).toList()
        : List.of();
  }

  /** Returns a source that also has what only {@code other} has. */
  public ClassSource and(ClassSource other) {
    Map<String, byte[]> both = new HashMap<>(other.compiled);
    both.putAll(compiled);
    return new ClassSource(
        both,
        new ClassLoader(resources) {
          @Override
          protected @Nullable URL findResource(String name) {
            return other.resources.getResource(name);
          }
        });
  }

  /** Returns a loader of the classes as they are, for reflecting on them. */
  public ClassLoader plainLoader() {
    return new PlainLoader(this);
  }

  /** Loads the classes as they are. */
  public static final class PlainLoader extends ClassLoader {
    private final ClassSource source;

    private PlainLoader(ClassSource source) {
      super(ClassSource.class.getClassLoader());
      this.source = source;
    }

    /** Returns the names of the classes that were compiled from sources. */
    public Set<String> compiledNames() {
      return source.compiled.keySet();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (Origins.isJdk(name)
          || name.matches("dev\\.heddle\\.(Guarantee.*|MemoryModel|Property)")) {
        return super.loadClass(name, resolve);
      }
      synchronized (getClassLoadingLock(name)) {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
          return loaded;
        }
        byte[] bytes = source.read(name.replace('.', '/'));
        if (bytes == null) {
          throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
      }
    }
  }

  /** Returns the running JDK's class file of this internal name, or null. */
  public static byte @Nullable [] readJdk(String name) {
    try (InputStream inBase = Object.class.getModule().getResourceAsStream(name + ".class");
        InputStream in =
            inBase != null ? inBase : ClassLoader.getSystemResourceAsStream(name + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] requireLoadable(String name, byte[] bytes) {
    ByteBuffer header = ByteBuffer.wrap(bytes);
    if (bytes.length < 10 || header.getInt(0) != 0xcafebabe) {
      throw new BadInputException("the class file of " + name + " is damaged; build it again");
    }
    int release = header.getChar(6) - FIRST_MAJOR_VERSION;
    int running = Runtime.version().feature();
    if (release > running) {
      throw new BadInputException(
          ("%s is built for Java %d, but this is JDK %d; set HEDDLE_JAVA_HOME to a newer JDK, or"
                  + " build it with --release %d")
              .formatted(name, release, running, running));
    }
    SourceFile.dropPreviewMark(bytes);
    return bytes;
  }
}
