package dev.heddle.check.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where in the subject's code a thread is. */
public final class CallStacks {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  private static final int FRAMES_KEPT = 64;

  private CallStacks() {}

  /** Returns the current stack, innermost first. */
  public static List<StackWalker.StackFrame> current() {
    return WALKER.walk(frames -> frames.limit(FRAMES_KEPT).toList());
  }

  /** Returns " at File.java:12" for the innermost frame of the user's, else of the JDK's. */
  public static String where(List<StackWalker.StackFrame> frames) {
    return frames.stream()
        .filter(frame -> Origins.isUsers(frame.getClassName()))
        .findFirst()
        .or(
            () ->
                frames.stream()
                    .filter(
                        frame ->
                            Origins.isCopy(frame.getClassName())
                                && !String.valueOf(frame.getFileName()).startsWith("StandIn"))
                    .findFirst())
        .map(frame -> at(frame.getFileName(), frame.getLineNumber()))
        .orElse("");
  }

  public static String at(@Nullable String file, int line) {
    return file == null ? "" : " at " + file + (line > 0 ? ":" + line : "");
  }
}
