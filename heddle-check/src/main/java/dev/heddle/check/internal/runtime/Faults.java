package dev.heddle.check.internal.runtime;

import dev.heddle.history.BadInputException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the subject's own exceptions from those of its set-up, the JVM's limits and Heddle's. */
public final class Faults {
  private Faults() {}

  /** Tells whether {@code thrown} must not be taken for a result or a bug. */
  static boolean isNotTheSubjects(Throwable thrown) {
    return thrown instanceof VirtualMachineError
        || (thrown instanceof LinkageError && !Initialisers.isFailedInitialiser(thrown))
        || confusesCopyWithOriginal(thrown);
  }

  /** Returns the limit of the checker that {@code thrown} shows was reached, if any. */
  static @Nullable String describeLimit(Throwable thrown) {
    if (thrown instanceof StackOverflowError) {
      return "overflows its stack"
          + Arrays.stream(thrown.getStackTrace())
              .filter(frame -> Origins.isUsers(frame.getClassName()))
              .findFirst()
              .map(frame -> at(frame.getFileName(), frame.getLineNumber()))
              .orElse("");
    }
    if (thrown instanceof OutOfMemoryError) {
      return "ran out of memory (raise it with HEDDLE_JAVA_OPTS=-Xmx4g)";
    }
    if (confusesCopyWithOriginal(thrown)) {
      return "uses a part of the JDK that the checker does not model: "
          + Origins.originalNames(String.valueOf(thrown.getMessage()));
    }
    return null;
  }

  /** Returns the user's mistake that {@code thrown} shows, or else {@code thrown} itself. */
  static Throwable asBadInput(Throwable thrown) {
    if (thrown instanceof InternalError && thrown.getCause() instanceof BadInputException cause) {
      return cause;
    }
    boolean isUsersFault =
        thrown instanceof NoClassDefFoundError || thrown instanceof IncompatibleClassChangeError;
    return isUsersFault ? describeLinkage(thrown) : thrown;
  }

  /** Explains a failure to load or link the subject's classes. */
  public static BadInputException describeLinkage(Throwable thrown) {
    String what =
        thrown instanceof TypeNotPresentException missing
            ? missing.typeName()
            : String.valueOf(thrown.getMessage()).replace('/', '.');
    boolean isMissing =
        thrown instanceof NoClassDefFoundError || thrown instanceof TypeNotPresentException;
    return new BadInputException(
        (isMissing && !what.contains("wrong name")
                ? "needs the class " + what + ", which is missing; add its jar"
                : "cannot be linked (" + what + "); give the right jar")
            + " or folder with --classpath",
        thrown);
  }

  /** Returns " at File.java:12" for the innermost frame of the user's, else of the JDK's. */
  static String where(List<StackWalker.StackFrame> frames) {
    return frames.stream()
        .filter(frame -> Origins.isUsers(frame.getClassName()))
        .findFirst()
        .or(() -> frames.stream().filter(frame -> Origins.isCopy(frame.getClassName())).findFirst())
        .map(frame -> at(frame.getFileName(), frame.getLineNumber()))
        .orElse("");
  }

  private static String at(@Nullable String file, int line) {
    return file == null ? "" : " at " + file + (line > 0 ? ":" + line : "");
  }

  private static boolean confusesCopyWithOriginal(Throwable thrown) {
    if (thrown.getClass().getClassLoader() != null || thrown.getMessage() == null) {
      return false;
    }
    String message = thrown.getMessage().replace('/', '.');
    if (thrown instanceof ClassCastException) {
      return message.startsWith("class java.") && message.contains("class " + Origins.COPY_PREFIX);
    }
    return thrown instanceof LinkageError
        && !Initialisers.isFailedInitialiser(thrown)
        && message.contains(Origins.COPY_PREFIX + "java.");
  }
}
