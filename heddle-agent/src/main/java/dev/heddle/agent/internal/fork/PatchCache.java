package dev.heddle.agent.internal.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.agent.internal.hooks.Boot;
import dev.heddle.agent.internal.rewrite.BasePatch;
import dev.heddle.history.BadInputException;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Keeps the rewritten base module of each JDK, as making one takes several seconds. */
final class PatchCache {
  private static final String BASE = "java.base.jar";
  private static final String AGENT = "agent.jar";
  private static final String PREFIX = "jdk-";
  private static final int MOST_KEPT = 6;

  private static @Nullable PatchCache present;

  private final Path folder;

  private PatchCache(Path folder) {
    this.folder = folder;
  }

  Path base() {
    return folder.resolve(BASE);
  }

  Path agent() {
    return folder.resolve(AGENT);
  }

  /** Returns that of the running JDK, and makes it if there is none. */
  static synchronized PatchCache get() {
    if (present == null || !Files.exists(present.base())) {
      try {
        Path home = home();
        Path folder = home.resolve(PREFIX + Runtime.version().feature() + "-" + digest());
        if (!Files.exists(folder.resolve(BASE))) {
          make(folder);
          evictFrom(home);
        }
        folder.toFile().setLastModified(System.currentTimeMillis());
        present = new PatchCache(folder);
      } catch (IOException e) {
        throw new BadInputException(
            "cannot write the jvm host's cache (" + e + "); set HEDDLE_CACHE to a folder for it",
            e);
      }
    }
    return present;
  }

  private static Path home() throws IOException {
    String given = System.getenv("HEDDLE_CACHE");
    if (given != null && !given.isBlank()) {
      return Files.createDirectories(Path.of(given));
    }
    String caches =
        Objects.requireNonNullElse(
            System.getenv("XDG_CACHE_HOME"), System.getProperty("user.home") + "/.cache");
    try {
      Path home = Files.createDirectories(Path.of(caches, "heddle"));
      if (Files.isWritable(home)) {
        return home;
      }
    } catch (IOException e) {
      // A container often has no home that it may write to.
    }
    // Never a fixed name among the temporary files, where another user could plant classes.
    return Scratch.folder();
  }

  /** Other processes may be making the same, so it appears by one move. */
  private static void make(Path folder) throws IOException {
    Path draft = Files.createTempDirectory(folder.getParent(), PREFIX + "draft");
    try {
      BasePatch.writeAgent(draft.resolve(AGENT));
      BasePatch.write(draft.resolve(BASE));
      if (!Files.exists(folder.resolve(BASE))) {
        Scratch.delete(folder);
        Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      if (!Files.exists(folder.resolve(BASE))) {
        throw e;
      }
    } finally {
      Scratch.delete(draft);
    }
  }

  private static void evictFrom(Path home) throws IOException {
    try (Stream<Path> folders = Files.list(home)) {
      folders
          .filter(
              folder ->
                  folder.getFileName().toString().matches(PREFIX + "(\\d+-[0-9a-f]+|draft\\d+)"))
          .sorted(Comparator.comparingLong(folder -> -folder.toFile().lastModified()))
          .skip(MOST_KEPT)
          .forEach(Scratch::delete);
    }
  }

  /** Returns a digest of the JDK's build, and of the code that rewrites it. */
  private static String digest() throws IOException {
    CRC32 jdk = new CRC32();
    Path modules = Path.of(System.getProperty("java.home"), "lib", "modules");
    jdk.update(
        (modules + " " + Runtime.version() + " " + modules.toFile().length()).getBytes(UTF_8));
    CRC32 rewriter = new CRC32();
    Path source = ClassPaths.sourceOf(BasePatch.class);
    try (FileSystem jar = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source)) {
      for (Class<?> member : List.of(BasePatch.class, Boot.class)) {
        String name = member.getPackageName().replace('.', '/');
        try (Stream<Path> files =
            Files.list(jar == null ? source.resolve(name) : jar.getPath(name))) {
          for (Path file : files.sorted().toList()) {
            rewriter.update(Files.readAllBytes(file));
          }
        }
      }
    }
    return Long.toHexString(jdk.getValue() << Integer.SIZE | rewriter.getValue());
  }
}
