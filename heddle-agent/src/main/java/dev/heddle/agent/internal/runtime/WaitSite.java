package dev.heddle.agent.internal.runtime;

import dev.heddle.agent.internal.rewrite.MethodReferences;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;

/**
 * Where a wait is written, which decides whether it may end early.
 *
 * @param isTests whether it is the test's own way to wait
 * @param isForTermination whether it waits for an executor to end
 */
record WaitSite(boolean isTests, boolean isForTermination) {
  // A wait is the test's if the nearest of the project's own frames is the test class, whatever
  // libraries lie between. So it is if the test has called a method of the project that sleeps, or
  // that takes a time: service.awaitIdle(1, SECONDS) is written in the test too.

  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  private static final long LONGEST_EARLY_TIMEOUT = TimeUnit.HOURS.toNanos(12);
  private static final long LONGEST_EARLY_TERMINATION = TimeUnit.MILLISECONDS.toNanos(500);

  /**
   * Looks at the present thread's stack.
   *
   * @param isTestsThread the answer where none of the project's code is on it, as in an idle pool
   */
  static WaitSite here(Request request, boolean isTestsThread) {
    return WALKER.walk(
        frames -> {
          boolean isForTermination = false;
          boolean hasOwnFrame = false;
          for (Iterator<StackWalker.StackFrame> each = frames.iterator(); each.hasNext(); ) {
            StackWalker.StackFrame frame = each.next();
            String name = frame.getClassName();
            if (request.subject().isTestClass(name)) {
              return new WaitSite(true, isForTermination);
            } else if (request.isOwnCode().test(name)) {
              hasOwnFrame = true;
              if (!passesATimeOn(frame)) {
                break;
              }
            } else if (!request.subject().isTest() && name.startsWith("java.util.concurrent.")) {
              isForTermination |= frame.getMethodName().equals("awaitTermination");
            }
          }
          return new WaitSite(isTestsThread && !hasOwnFrame, isForTermination);
        });
  }

  private static boolean passesATimeOn(StackWalker.StackFrame frame) {
    String descriptor = frame.getDescriptor();
    String parameters = descriptor.substring(0, descriptor.indexOf(')'));
    return frame.getMethodName().startsWith("sleep")
        || frame.getMethodName().startsWith(MethodReferences.PREFIX)
        || parameters.contains("/TimeUnit;")
        || parameters.contains("/Duration;");
  }

  boolean mayEndEarly(long nanos) {
    return !isTests
        && nanos <= (isForTermination ? LONGEST_EARLY_TERMINATION : LONGEST_EARLY_TIMEOUT);
  }
}
