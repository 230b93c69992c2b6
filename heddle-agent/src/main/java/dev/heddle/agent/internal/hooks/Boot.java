package dev.heddle.agent.internal.hooks;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import org.jspecify.annotations.Nullable;

/** A worker's agent and main class. It keeps Heddle's classes apart from the subject's. */
public final class Boot extends URLClassLoader {
  /** The system property with the jars and folders of Heddle's own classes. */
  public static final String OWN_PATH = "heddle.worker.path";

  private static @Nullable Object instrumentation;

  static {
    // With one lock for the whole loader, a thread that loads a class of the JDK through it would
    // deadlock with one whose transformer needs a class of Heddle's.
    registerAsParallelCapable();
  }

  private Boot(URL[] path) {
    super("heddle", path, ClassLoader.getSystemClassLoader());
  }

  /** Keeps the JVM's {@code Instrumentation}, a type that {@code java.base} cannot name. */
  public static void keep(Object given) {
    instrumentation = given;
  }

  public static void main(String[] arguments) throws ReflectiveOperationException, IOException {
    String[] entries = System.getProperty(OWN_PATH).split(File.pathSeparator, -1);
    URL[] path = new URL[entries.length];
    for (int i = 0; i < path.length; i++) {
      path[i] = new File(entries[i]).toURI().toURL();
    }
    new Boot(path)
        .loadClass(arguments[0])
        .getMethod("serve", Object.class)
        .invoke(null, instrumentation);
  }

  /** Prefers its own classes, as the subject may have other versions of Heddle and ASM. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    boolean isOwn = name.startsWith("dev.heddle.") || name.startsWith("org.objectweb.asm.");
    if (!isOwn || name.startsWith(Boot.class.getPackageName())) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }
}
