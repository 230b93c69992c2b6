package dev.heddle.cli.history;

import dev.heddle.cli.Classpath;
import dev.heddle.history.BadInputException;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Model;
import dev.heddle.history.internal.support.SourceFile;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes a user's {@link Model} from a class name or a {@code .java} file. */
final class ModelLoader {
  private ModelLoader() {}

  /**
   * Returns a new instance of the model.
   *
   * @throws BadInputException with the cause
   */
  static Model<?> load(String name, String classpath) {
    List<Path> paths = Classpath.parse(List.of(classpath));
    try {
      if (!name.endsWith(".java")) {
        return instantiate(name, Class.forName(name, false, new Loader(paths, Map.of())));
      }
      List<Path> visible = new ArrayList<>(paths);
      visible.add(Path.of(Model.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
      SourceFile source = SourceFile.compile(HistoryCommand.pathOf(name), visible);
      return instantiate(name, new Loader(paths, source.classes()).loadClass(source.mainClass()));
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "there is no model %s; give one of %s, a .java file, or a class on --classpath"
              .formatted(name, String.join(", ", HistoryChecker.modelNames())),
          e);
    } catch (LinkageError | MalformedURLException | URISyntaxException e) {
      Throwable cause = e instanceof ExceptionInInitializerError ? e.getCause() : e;
      throw new BadInputException(name + ": cannot be loaded: " + cause, e);
    }
  }

  private static Model<?> instantiate(String name, Class<?> type) {
    if (!Model.class.isAssignableFrom(type)) {
      throw new BadInputException(name + ": a model must implement " + Model.class.getName());
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Model<?>) constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw new BadInputException(name + ": its constructor threw " + e.getCause(), e);
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          name + ": a model must be a concrete class with a constructor that takes nothing", e);
    }
  }

  private static final class Loader extends URLClassLoader {
    private final Map<String, byte[]> compiled;

    Loader(List<Path> paths, Map<String, byte[]> compiled) throws MalformedURLException {
      super(new URL[0], Model.class.getClassLoader());
      this.compiled = compiled;
      for (Path path : paths) {
        addURL(path.toUri().toURL());
      }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      byte[] bytes = compiled.get(name);
      return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
    }
  }
}
