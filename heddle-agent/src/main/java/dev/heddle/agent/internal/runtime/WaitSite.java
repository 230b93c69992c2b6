package dev.heddle.agent.internal.runtime;

import java.util.Iterator;
import java.util.concurrent.TimeUnit;

/**
 * Where a wait is written, which decides whether it may end early.
 *
 * @param isTests whether the nearest of the user's code is the test class
 * @param isForTermination whether it waits for an executor to end
 */
record WaitSite(boolean isTests, boolean isForTermination) {
  private static final StackWalker WALKER = StackWalker.getInstance();
  private static final long LONGEST_EARLY_TIMEOUT = TimeUnit.HOURS.toNanos(12);
  private static final long LONGEST_EARLY_TERMINATION = TimeUnit.MILLISECONDS.toNanos(500);

  /**
   * Looks at the present thread's stack.
   *
   * @param isTestsThread the answer where none of the user's code is on it, as in an idle pool
   */
  static WaitSite here(Request request, boolean isTestsThread) {
    return WALKER.walk(
        frames -> {
          boolean isForTermination = false;
          for (Iterator<StackWalker.StackFrame> each = frames.iterator(); each.hasNext(); ) {
            StackWalker.StackFrame frame = each.next();
            String name = frame.getClassName();
            boolean isTests = request.subject().isTestClass(name);
            // A sleep is written where a helper for sleeping is called, not inside that helper.
            if (isTests
                || (CodeOwners.isUsers(name, request.trust())
                    && !frame.getMethodName().startsWith("sleep"))) {
              return new WaitSite(isTests, isForTermination);
            }
            isForTermination |=
                name.startsWith("java.util.concurrent.")
                    && frame.getMethodName().equals("awaitTermination");
          }
          return new WaitSite(isTestsThread, isForTermination);
        });
  }

  boolean mayEndEarly(long nanos) {
    return !isTests
        && nanos <= (isForTermination ? LONGEST_EARLY_TERMINATION : LONGEST_EARLY_TIMEOUT);
  }
}
