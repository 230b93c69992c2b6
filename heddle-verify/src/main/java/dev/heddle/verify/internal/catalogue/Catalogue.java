package dev.heddle.verify.internal.catalogue;

import dev.heddle.Guarantee;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.BadInputException;
import dev.heddle.textbook.counter.RacyCounter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The algorithms that Heddle ships, by the ids that their {@code @Guarantee} gives them. */
public final class Catalogue {
  private static final String MARK = Guarantee.class.descriptorString();
  private static final Pattern ALGORITHM =
      Pattern.compile("dev/heddle/(?!check/|cli/|history/|simulate/|verify/|bench/).*\\.class");

  /** One id of one class, with the section of the book that has it, if any. */
  public record Entry(String id, Class<?> type, String bookSection) {
    /** Returns the class under this id, with all that is claimed of it. */
    public Target target() {
      return CoreClaims.addTo(Target.of(id, type));
    }
  }

  private Catalogue() {}

  /** Returns them all, by family and then by id. */
  public static List<Entry> entries() {
    return entriesMentioning("");
  }

  /** Returns the algorithm with this id, or else the class or source file of this name. */
  public static Target target(String name, List<Path> classpath, @Nullable Target beside) {
    // No id has a dot or a capital, and looking through the classes would delay every other check.
    for (Entry entry : name.matches("[a-z0-9-]+") ? entriesMentioning(name) : List.<Entry>of()) {
      if (entry.id.equals(name)) {
        return entry.target();
      }
    }
    try {
      return CoreClaims.addTo(Target.find(name, classpath, beside));
    } catch (BadInputException e) {
      List<String> near =
          e.getCause() instanceof ClassNotFoundException ? Spelling.resembling(name) : List.of();
      throw near.isEmpty()
          ? e
          : new BadInputException(
              e.getMessage() + ". Did you mean " + String.join(" or ", near) + "?", e);
    }
  }

  private static List<Entry> entriesMentioning(String text) {
    List<Entry> entries = new ArrayList<>();
    BiConsumer<String, byte[]> visitor =
        (file, bytes) -> {
          // Far quicker than loading each class to ask it.
          String content = new String(bytes, StandardCharsets.ISO_8859_1);
          if (content.contains(MARK) && content.contains(text)) {
            addEntries(file, entries);
          }
        };
    Stream.of(Guarantee.class, RacyCounter.class)
        .map(Catalogue::homeOf)
        .distinct()
        .forEach(home -> visitClasses(home, visitor));
    entries.sort(
        Comparator.comparing((Entry entry) -> entry.type.getPackageName().replace(".textbook", ""))
            .thenComparing(Entry::id));
    return entries;
  }

  private static void addEntries(String file, List<Entry> entries) {
    try {
      Class<?> type =
          Class.forName(
              file.replaceFirst("\\.class$", "").replace('/', '.'),
              false,
              Catalogue.class.getClassLoader());
      List<Guarantee> guarantees = List.of(type.getDeclaredAnnotationsByType(Guarantee.class));
      guarantees.stream()
          .flatMap(each -> Arrays.stream(each.id()))
          .forEach(id -> entries.add(new Entry(id, type, guarantees.get(0).bookSection())));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Path homeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void visitClasses(Path home, BiConsumer<String, byte[]> visitor) {
    try {
      if (Files.isDirectory(home)) {
        visitFolder(home, visitor);
        return;
      }
      try (ZipFile jar = new ZipFile(home.toFile())) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          if (ALGORITHM.matcher(entry.getName()).matches()) {
            visitor.accept(entry.getName(), jar.getInputStream(entry).readAllBytes());
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void visitFolder(Path home, BiConsumer<String, byte[]> visitor)
      throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.toList()) {
        String name = home.relativize(file).toString().replace(File.separatorChar, '/');
        if (ALGORITHM.matcher(name).matches()) {
          visitor.accept(name, Files.readAllBytes(file));
        }
      }
    }
  }
}
