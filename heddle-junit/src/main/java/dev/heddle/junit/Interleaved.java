package dev.heddle.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a JUnit 5 or 6 test under many schedules, in a forked JVM, before it runs as usual. On a
 * class, it does so for each of its tests. The test fails if a schedule makes it fail or deadlock,
 * or if too few schedules run to their end. A test that starts no thread only runs as usual.
 *
 * <pre>{@code
 * @Test
 * @Interleaved
 * void sellsEachSeatOnce() throws InterruptedException { ... }
 * }</pre>
 *
 * <p>Its set-up and tear-down run in each schedule, and so do its uses of files and sockets.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@ExtendWith(InterleavedExtension.class)
public @interface Interleaved {
  /**
   * How many schedules must run to their end. By default up to 1,000 run, and 10 are enough.
   *
   * @return the number, or zero for the default
   */
  long schedules() default 0;

  /**
   * The time for one test's search.
   *
   * @return the time in seconds
   */
  long seconds() default 20;

  /**
   * The longest that a thread which could run is held up. A timeout in the code under test fires
   * early only within that.
   *
   * @return the time in milliseconds
   */
  long maxStallMillis() default 1000;

  /**
   * Whether {@code Object.wait} and {@code LockSupport.park} may return for no reason.
   *
   * @return false to assume that they never do
   */
  boolean spurious() default true;

  /**
   * Fixes the schedules that are sampled.
   *
   * @return the seed
   */
  long seed() default 0;

  /**
   * Packages whose calls count as one step each, as those of logging, mocks and assertions do.
   *
   * @return their names
   */
  String[] trust() default {};

  /**
   * Runs one failing schedule again, in place of a search.
   *
   * @return the token that the failure printed, or the path of a file with it
   */
  String replay() default "";
}
