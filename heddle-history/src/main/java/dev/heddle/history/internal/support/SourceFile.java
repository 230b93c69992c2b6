package dev.heddle.history.internal.support;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.history.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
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
  /**
   * Compiles {@code file} against {@code classpath}.
   *
   * @throws BadInputException with the line and cause of each error
   */
  public static SourceFile compile(Path file, List<Path> classpath) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException(
          file + ": this Java has no compiler; run on a JDK, or give a class and --classpath");
    }
    String path =
        classpath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    List<String> options = List.of("-g", "-proc:none", "-nowarn", "-classpath", path);
    List<JavaFileObject> sources = List.of(source(file, read(file)));
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new LinkedHashMap<>();
    try (JavaFileManager files =
        new InMemory(compiler.getStandardFileManager(null, Locale.ROOT, UTF_8), classes)) {
      if (!compiler
          .getTask(new StringWriter(), files, diagnostics, options, null, sources)
          .call()) {
        throw new BadInputException(describe(file, diagnostics));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new SourceFile(mainClassOf(file, classes), classes);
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

  private static String describe(Path file, DiagnosticCollector<JavaFileObject> diagnostics) {
    StringBuilder message = new StringBuilder();
    boolean missingClass = false;
    for (Diagnostic<? extends JavaFileObject> problem : diagnostics.getDiagnostics()) {
      if (problem.getKind() == Diagnostic.Kind.ERROR) {
        message.append(file).append(':').append(problem.getLineNumber()).append(": ");
        message.append(problem.getMessage(Locale.ROOT)).append('\n');
        missingClass |= problem.getCode().matches(".*(cant\\.resolve|doesnt\\.exist).*");
      }
    }
    if (missingClass) {
      message.append("If it uses other classes, give their jars or folders with --classpath.");
    }
    return message.toString().stripTrailing();
  }

  private static String mainClassOf(Path file, Map<String, byte[]> classes) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.java$", "");
    return classes.keySet().stream()
        .filter(name -> name.equals(stem) || name.endsWith("." + stem))
        .findFirst()
        .or(() -> classes.keySet().stream().filter(name -> !name.contains("$")).findFirst())
        .orElseThrow(() -> new BadInputException(file + ": declares no class"));
  }

  private static final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, byte[]> classes;

    InMemory(JavaFileManager files, Map<String, byte[]> classes) {
      super(files);
      this.classes = classes;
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
            }
          };
        }
      };
    }
  }
}
