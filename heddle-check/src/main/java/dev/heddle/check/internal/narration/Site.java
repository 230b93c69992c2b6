package dev.heddle.check.internal.narration;

import dev.heddle.check.internal.model.Action;
import dev.heddle.check.internal.model.Origins;
import dev.heddle.check.internal.model.Step;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where in the source a step was taken.
 *
 * @param source the user's line, and the JDK's if the step is inside a JDK collection
 * @param plumbing the JDK method that the step is an inner detail of, or empty
 */
record Site(String source, String plumbing) {
  private static final String CONCURRENT = Origins.COPY_PREFIX + "java.util.concurrent.";

  /** Reads a call stack. If the subject is the JDK's own, none of the JDK is plumbing. */
  static Site of(List<StackWalker.StackFrame> frames, boolean subjectIsJdk) {
    StackWalker.StackFrame innermost = null;
    StackWalker.StackFrame entry = null;
    StackWalker.StackFrame user = null;
    for (int i = 0; i < frames.size() && user == null; i++) {
      StackWalker.StackFrame frame = frames.get(i);
      if (Origins.isUsers(frame.getClassName())) {
        user = frame;
      } else if (Origins.isCopy(frame.getClassName()) && !isPrimitive(frame)) {
        innermost = innermost == null ? frame : innermost;
        entry = frame;
      }
    }
    if (innermost == null || entry == null) {
      StackWalker.StackFrame atomic =
          frames.stream()
              .filter(frame -> frame.getClassName().startsWith(CONCURRENT + "atomic"))
              .findFirst()
              .orElse(null);
      return new Site(lineOf(user != null ? user : atomic), "");
    }
    if (!subjectIsJdk && entry.getClassName().startsWith(CONCURRENT)) {
      String method = entry.getMethodName().equals("<init>") ? "" : "." + entry.getMethodName();
      return new Site(
          lineOf(user),
          Labels.simpleName(entry.getDeclaringClass())
              + method.replace(Origins.INITIALISER, "<clinit>"));
    }
    return new Site(
        user == null ? lineOf(innermost) : lineOf(user) + " > " + lineOf(innermost), "");
  }

  /** Returns the first line of the user's in an exception's stack, else the first of the JDK's. */
  static String of(Throwable thrown) {
    StackTraceElement[] stack = thrown.getStackTrace();
    return Arrays.stream(stack)
        .filter(
            frame ->
                Origins.isUsers(frame.getClassName())
                    && !frame
                        .getClassName()
                        .matches("org\\.(junit|assertj|opentest4j|hamcrest)\\..*"))
        .findFirst()
        .or(
            () ->
                Arrays.stream(stack)
                    .filter(frame -> Origins.isCopy(frame.getClassName()))
                    .findFirst())
        .map(frame -> line(frame.getFileName(), frame.getClassName(), frame.getLineNumber()))
        .orElse("");
  }

  /** Tells whether a step only touches the fields of a model, which the user has never heard of. */
  static boolean isModelsOwn(Step step, List<StackWalker.StackFrame> frames) {
    return step.action != Action.TRANSITION
        && frames.stream()
            .filter(
                frame ->
                    !Origins.isChecker(frame.getClassName())
                        && !frame.getClassName().startsWith(CONCURRENT + "atomic.Atomic"))
            .findFirst()
            .map(frame -> String.valueOf(frame.getFileName()).matches("StandIn(?!StringBuilder).*"))
            .orElse(false);
  }

  /** Tells whether the frame is inside what a reader thinks of as one step. */
  private static boolean isPrimitive(StackWalker.StackFrame frame) {
    return frame.getClassName().startsWith(CONCURRENT + "atomic.Atomic")
        || String.valueOf(frame.getFileName()).startsWith("StandIn");
  }

  private static String lineOf(StackWalker.@Nullable StackFrame frame) {
    return frame == null
        ? ""
        : line(frame.getFileName(), frame.getClassName(), frame.getLineNumber());
  }

  private static String line(@Nullable String file, String className, int number) {
    return (file == null ? Origins.originalNames(className) : file)
        + (number > 0 ? ":" + number : "");
  }
}
