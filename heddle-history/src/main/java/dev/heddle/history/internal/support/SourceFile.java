package dev.heddle.history.internal.support;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.heddle.history.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * A {@code .java} file, compiled in memory.
 *
 * @param mainClass the top-level class named as the file is, or else the first one
 * @param classes the bytecode of each class, by binary name
 */
public record SourceFile(String mainClass, Map<String, byte[]> classes) {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");
  private static final Pattern MISSING = Pattern.compile("symbol:\\s+(?:class|variable) (\\w+)");
  private static final int MOST_ATTEMPTS = 12;

  /** The cause of a rejection for want of a class, which a longer class path may mend. */
  public static final class MissingClass extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private MissingClass() {
      super(null, null, false, false);
    }
  }

  /** One run of the compiler. */
  private record Attempt(
      boolean succeeded,
      Map<String, byte[]> classes,
      Set<String> own,
      List<Diagnostic<? extends JavaFileObject>> errors,
      String output) {
    boolean hasError(String codes) {
      return errors.stream().anyMatch(error -> error.getCode().matches(".*(" + codes + ").*"));
    }

    boolean lacksClass() {
      return hasError("cant\\.resolve|doesnt\\.exist");
    }
  }

  /**
   * Compiles {@code file} against {@code classpath}. If it needs them, it gets the preview features
   * and the source files around it.
   *
   * @throws BadInputException with the line and cause of each error
   */
  public static SourceFile compile(Path file, List<Path> classpath) {
    // The first attempt sees no other source, so that a stray Lock.java cannot hide the JDK's.
    Set<Path> files = new LinkedHashSet<>(List.of(file));
    List<Path> roots = List.of();
    boolean preview = false;
    Attempt attempt = attempt(files, classpath, roots, preview);
    for (int count = 1; !attempt.succeeded && count < MOST_ATTEMPTS; count++) {
      if (!preview && attempt.hasError("preview")) {
        preview = true;
      } else if (attempt.lacksClass() && roots.isEmpty()) {
        roots = List.of(rootOf(file));
      } else if (!attempt.lacksClass() || !files.addAll(siblingsDeclaring(attempt, file))) {
        break;
      }
      attempt = attempt(files, classpath, roots, preview);
    }
    if (!attempt.succeeded) {
      String message = describe(file, attempt);
      throw attempt.lacksClass()
          ? new BadInputException(message, new MissingClass())
          : new BadInputException(message);
    }
    attempt.classes.values().forEach(SourceFile::dropPreviewMark);
    return new SourceFile(mainClassOf(file, attempt.own), attempt.classes);
  }

  /** Lets a class file that uses preview features load in a JVM that was started without them. */
  public static void dropPreviewMark(byte[] classFile) {
    if (classFile[4] == -1 && classFile[5] == -1) {
      classFile[4] = 0;
      classFile[5] = 0;
    }
  }

  /** Returns the folder from which a file's package leads to it, or else the file's own. */
  public static Path rootOf(Path file) {
    Path folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
    Matcher declared = PACKAGE.matcher(read(file));
    String path = declared.find() ? declared.group(1).replace('.', '/') : "";
    Path root = folder;
    for (int up = !path.isEmpty() && folder.endsWith(path) ? path.split("/", -1).length : 0;
        up > 0;
        up--) {
      root = requireNonNull(root.getParent());
    }
    return root;
  }

  private static Attempt attempt(
      Set<Path> files, List<Path> classpath, List<Path> roots, boolean preview) {
    Path first = files.iterator().next();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException(
          first + ": this Java has no compiler; run on a JDK, or give a class and --classpath");
    }
    List<String> options =
        new ArrayList<>(
            List.of("-g", "-proc:none", "-nowarn", "-classpath", join(classpath.stream())));
    if (!roots.isEmpty()) {
      options.addAll(
          List.of(
              "-sourcepath",
              join(Stream.concat(roots.stream(), classpath.stream().filter(Files::isDirectory)))));
    }
    if (preview) {
      options.addAll(
          List.of("--enable-preview", "-source", Integer.toString(Runtime.version().feature())));
    }
    List<JavaFileObject> sources = files.stream().map(each -> source(each, read(each))).toList();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    StringWriter output = new StringWriter();
    try (InMemory manager =
        new InMemory(compiler.getStandardFileManager(null, Locale.ROOT, UTF_8), first.toUri())) {
      boolean succeeded;
      try {
        succeeded = compiler.getTask(output, manager, diagnostics, options, null, sources).call();
      } catch (RuntimeException | StackOverflowError e) {
        succeeded = false;
        output.append(String.valueOf(e.getCause() == null ? e : e.getCause()));
      }
      return new Attempt(
          succeeded,
          manager.classes,
          manager.own,
          diagnostics.getDiagnostics().stream()
              .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
              .toList(),
          output.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The compiler finds a class only in a file of its name, in a folder of its package's name. */
  private static List<Path> siblingsDeclaring(Attempt failed, Path file) {
    String names =
        failed.errors.stream()
            .flatMap(error -> MISSING.matcher(error.getMessage(Locale.ROOT)).results())
            .map(match -> match.group(1))
            .distinct()
            .collect(Collectors.joining("|"));
    Pattern declaration =
        Pattern.compile("(?m)^(\\w+ +)*(class|interface|enum|record) +(" + names + ")\\b");
    Set<String> found = new HashSet<>();
    try (Stream<Path> siblings = Files.list(requireNonNull(file.toAbsolutePath().getParent()))) {
      return siblings
          .filter(
              each ->
                  !names.isEmpty()
                      && each.toString().endsWith(".java")
                      && Files.isRegularFile(each)
                      && !each.equals(file.toAbsolutePath()))
          .sorted()
          .filter(
              each ->
                  found.addAll(
                      declaration
                          .matcher(read(each))
                          .results()
                          .map(match -> match.group(3))
                          .toList()))
          .toList();
    } catch (IOException e) {
      return List.of(); // The compiler's own message stands.
    }
  }

  private static String join(Stream<Path> paths) {
    return paths.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static String read(Path file) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    String text = new String(bytes, mark == 0xfeff || mark == 0xfffe ? UTF_16 : UTF_8);
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  private static JavaFileObject source(Path file, String text) {
    return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      // As with the java launcher, a public class need not be named as its file is.
      @Override
      public boolean isNameCompatible(String simpleName, Kind wanted) {
        return wanted == Kind.SOURCE && !simpleName.endsWith("-info");
      }
    };
  }

  private static String describe(Path file, Attempt failed) {
    StringBuilder message = new StringBuilder();
    for (Diagnostic<? extends JavaFileObject> problem : failed.errors) {
      JavaFileObject source = problem.getSource();
      message.append(
          source == null || source.toUri().equals(file.toUri()) ? file : source.getName());
      message.append(problem.getLineNumber() > 0 ? ":" + problem.getLineNumber() : "").append(": ");
      message.append(problem.getMessage(Locale.ROOT)).append('\n');
    }
    if (failed.lacksClass()) {
      message.append("If it uses other classes, give their jars or folders with --classpath.");
    } else if (failed.errors.isEmpty()) {
      message.append(file).append(": the compiler gave up: ");
      message.append(
          failed.output.contains("StackOverflowError")
              ? "an expression or a block is nested too deeply; split it"
              : failed
                  .output
                  .lines()
                  .filter(line -> line.contains("Exception") || line.contains("Error"))
                  .findFirst()
                  .orElse("it gave no reason; try javac on the file"));
    }
    return message.toString().stripTrailing();
  }

  private static String mainClassOf(Path file, Set<String> classes) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.java$", "");
    return classes.stream()
        .filter(name -> name.equals(stem) || name.endsWith("." + stem))
        .findFirst()
        .or(() -> classes.stream().filter(name -> !name.contains("$")).findFirst())
        .orElseThrow(() -> new BadInputException(file + ": declares no class"));
  }

  private static final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    final Map<String, byte[]> classes = new LinkedHashMap<>();

    /** The classes of the file that was asked for. */
    final Set<String> own = new LinkedHashSet<>();

    private final URI asked;

    InMemory(JavaFileManager files, URI asked) {
      super(files);
      this.asked = asked;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(sibling.toUri(), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(name, toByteArray());
              if (sibling.toUri().equals(asked)) {
                own.add(name);
              }
            }
          };
        }
      };
    }
  }
}
