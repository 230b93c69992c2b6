package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.kernel.ExecutionStatus;
import dev.heddle.check.internal.kernel.FaultScreen;
import dev.heddle.check.internal.kernel.Unwind;
import dev.heddle.check.internal.model.CallStacks;
import dev.heddle.check.internal.model.Cause;
import dev.heddle.check.internal.model.Ending;
import dev.heddle.check.internal.model.Inconclusive;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.history.BadInputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Tells the subject's own exceptions from those of its set-up, the JVM's limits and Heddle's. */
public final class Faults implements FaultScreen {
  static final String FAILED_BEFORE = "Could not initialize class ";
  private static final int MOST_CAUSES = 64;

  private final ExecutionStatus status;

  /** The JDK's errors that the subject made itself. They have no {@code equals} but identity. */
  private final Set<Throwable> ownErrors = Collections.newSetFromMap(new WeakHashMap<>());

  public Faults(ExecutionStatus status) {
    this.status = status;
  }

  @Override
  public void screen(Throwable thrown) {
    if (status.hasEnded()) {
      throw new Unwind();
    }
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
      if (!isOwn(cause) && isNotTheSubjects(cause)) {
        crashed(cause);
        throw status.end(Ending.UNCONTROLLED);
      }
      // An overriding getCause would be code under check, and could make steps.
      cause = cause.getClass().getClassLoader() == null ? cause.getCause() : null;
    }
  }

  @Override
  public void crashed(Throwable thrown) {
    if (status.hasEnded()) {
      return;
    }
    Inconclusive limit = limitShownBy(thrown);
    if (limit == null) {
      status.rejectLater(asBadInput(thrown));
    } else {
      status.conclude(Ending.UNCONTROLLED, limit);
    }
  }

  public void noteOwn(Throwable error) {
    ownErrors.add(error);
  }

  /** Tells whether the subject made it, whatever the JVM would mean by such an error. */
  public boolean isOwn(Throwable thrown) {
    return thrown.getClass().getClassLoader() == null
        ? ownErrors.contains(thrown)
        : Origins.isUsers(thrown.getClass().getName());
  }

  private static boolean isFailedInitialiser(Throwable thrown) {
    return thrown instanceof ExceptionInInitializerError
        || (thrown instanceof NoClassDefFoundError
            && String.valueOf(thrown.getMessage()).startsWith(FAILED_BEFORE));
  }

  /** Tells whether {@code thrown} must not be taken for a result or a bug. */
  private static boolean isNotTheSubjects(Throwable thrown) {
    return thrown instanceof VirtualMachineError
        || (thrown instanceof LinkageError && !isFailedInitialiser(thrown))
        || confusesCopyWithOriginal(thrown);
  }

  /** Returns the limit of the checker that {@code thrown} shows was reached, if any. */
  public static @Nullable Inconclusive limitShownBy(Throwable thrown) {
    if (thrown instanceof StackOverflowError) {
      return Inconclusive.of(Cause.STACK_OVERFLOW)
          .at(
              Arrays.stream(thrown.getStackTrace())
                  .filter(frame -> Origins.isUsers(frame.getClassName()))
                  .findFirst()
                  .map(frame -> CallStacks.at(frame.getFileName(), frame.getLineNumber()))
                  .orElse(""));
    }
    if (thrown instanceof OutOfMemoryError) {
      return Inconclusive.of(Cause.SUBJECT_OUT_OF_MEMORY);
    }
    if (confusesCopyWithOriginal(thrown)) {
      return Inconclusive.of(
          Cause.UNCONTROLLED,
          "uses a part of the JDK that the checker does not model: "
              + (thrown instanceof VerifyError
                  ? "a class of the JDK's passes for its superclass, which the checker copies"
                  : Origins.originalNames(String.valueOf(thrown.getMessage()))));
    }
    return null;
  }

  /** Returns the user's mistake that {@code thrown} shows, or else {@code thrown} itself. */
  private static Throwable asBadInput(Throwable thrown) {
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

  private static boolean confusesCopyWithOriginal(Throwable thrown) {
    if (thrown.getClass().getClassLoader() != null || thrown.getMessage() == null) {
      return false;
    }
    String message = thrown.getMessage().replace('/', '.');
    if (thrown instanceof ClassCastException) {
      return message.startsWith("class java.") && message.contains("class " + Origins.COPY_PREFIX);
    }
    return thrown instanceof LinkageError
        && !isFailedInitialiser(thrown)
        && message.contains(Origins.COPY_PREFIX + "java.");
  }
}
