package dev.heddle;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * States what holds of a class and what is known not to. {@code heddle verify} checks both on the
 * class's bytecode, and {@code heddle check} takes its defaults from here.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Guarantee {
  /** The properties that hold, within {@link #roles}. */
  Property[] value();

  /** The properties that a schedule is known to break. */
  Property[] fails() default {};

  /** Which threads may call what, as for {@code --roles}. By default any thread calls anything. */
  String roles() default "";

  /** The properties of {@link #value} that a schedule breaks when threads ignore the roles. */
  Property[] failsWithoutRoles() default {};

  /** The operations to check, as for {@code --ops}, where the defaults do not fit. */
  String operations() default "";

  /** The constructor's arguments in a check, as for {@code --new}. */
  String arguments() default "";

  /** The calls for each thread in a check, as for {@code --ops-per-thread}; 0 for the default. */
  int callsPerThread() default 0;

  /** The names that {@code heddle list} gives the algorithm. */
  String[] id() default {};

  /** Where <i>The Art of Multiprocessor Programming</i>, first edition, has the algorithm. */
  String section() default "";
}
