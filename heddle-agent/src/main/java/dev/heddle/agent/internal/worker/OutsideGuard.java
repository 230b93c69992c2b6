package dev.heddle.agent.internal.worker;

import dev.heddle.agent.internal.hooks.Boot;
import dev.heddle.agent.internal.hooks.Region;
import dev.heddle.agent.internal.runtime.CodeOwners;
import dev.heddle.agent.internal.runtime.Supervisor;
import dev.heddle.check.internal.model.Origins;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notes what a subject does outside the JVM, and stops it where that is forbidden. */
final class OutsideGuard {
  private final boolean allowsAll;

  /** What may always be read: the class path, the JDK, and the system's source of randomness. */
  private final List<Path> readable = new ArrayList<>();

  OutsideGuard(boolean allowsAll) {
    this.allowsAll = allowsAll;
    String paths =
        String.join(
            File.pathSeparator,
            System.getProperty("java.class.path"),
            System.getProperty(Boot.OWN_PATH),
            System.getProperty("java.home"),
            "/dev/random",
            "/dev/urandom");
    for (String entry : paths.split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        readable.add(Path.of(entry).toAbsolutePath().normalize());
        try {
          readable.add(Path.of(entry).toRealPath());
        } catch (IOException e) {
          // It does not exist, so it has no other name.
        }
      }
    }
  }

  /** Returns an error to throw, or null if the action may go ahead. */
  @Nullable Error judge(@Nullable Object path, String action, int region) {
    boolean reads = action.equals("reads");
    if (reads && (isReadable(String.valueOf(path)) || isJdksOwnRead(region))) {
      return null;
    }
    String what = path == null ? action : action + " the file " + path;
    Supervisor.reachOutside(what, action.equals("starts a process"));
    return allowsAll
        ? null
        : Supervisor.refuse(
            what + ", which only a test, or a program with --schedules or --host jvm, may do,");
  }

  /** The JDK reads its settings, which may lie anywhere, while it initialises its classes. */
  private static boolean isJdksOwnRead(int region) {
    return (region & Region.LASTING) != 0
        && StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .filter(frame -> !CodeOwners.isHost(frame.getClassName()))
                        .takeWhile(frame -> Origins.isJdk(frame.getClassName()))
                        .anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  private boolean isReadable(String name) {
    try {
      Path path = Path.of(name).toAbsolutePath().normalize();
      return readable.stream().anyMatch(path::startsWith);
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
