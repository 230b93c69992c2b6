package dev.heddle;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * States what holds of a class and what is known not to. {@code heddle verify} checks both on the
 * class's bytecode, and {@code heddle check} takes its defaults from here.
 *
 * <p>Repeat it for what holds only of some methods, or needs other settings. Each stands alone and
 * inherits nothing. The first is the headline, and has the {@link #id} and the {@link
 * #bookSection}.
 *
 * <p>A class of this library states only a summary. The scenarios and programs that {@code heddle
 * verify} checks it with are in {@code heddle-verify}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Repeatable(Guarantee.List.class)
public @interface Guarantee {
  /** The properties that hold, within {@link #roles}. */
  Property[] value() default {};

  /** The properties that a schedule is known to break. */
  Property[] fails() default {};

  /**
   * The weakest memory under which {@link #value} holds. Under {@code RELAXED} it also says that
   * there is no data race but for {@link #races}.
   */
  MemoryModel holdsUnder() default MemoryModel.RELAXED;

  /** The strongest memory under which {@link #fails} fails. */
  MemoryModel failsUnder() default MemoryModel.SC;

  /**
   * Whether, under weak memory, it is linearizable only if one call precedes another by
   * happens-before alone, and a "full" or "empty" need only suit the calls that so precede it.
   */
  boolean onlyByHappensBefore() default false;

  /** The fields that race by design, as for {@code --races}. */
  String races() default "";

  /** The operations whose progress is meant, as for {@code --methods}. By default all. */
  String methods() default "";

  /** When this applies, in a few words for {@code heddle list}, such as "beyond its capacity". */
  String when() default "";

  /** Which threads may call what, as for {@code --roles}. By default any thread calls anything. */
  String roles() default "";

  /** The properties of {@link #value} that a schedule breaks when threads ignore the roles. */
  Property[] failsWithoutRoles() default {};

  /** The operations to check, as for {@code --ops}, where the defaults do not fit. */
  String operations() default "";

  /** The ways in and out of critical sections, as for {@code --sections}. */
  String sections() default "";

  /** How many threads may be in a critical section at once, as for {@code --permits}. */
  int permits() default 0;

  /** The constructor's arguments in a check, as for {@code --new}. */
  String constructorArguments() default "";

  /** The most threads in a check, as for {@code --threads}; 0 for the default. */
  int threads() default 0;

  /** The calls for each thread in a check, as for {@code --ops-per-thread}; 0 for the default. */
  int operationsPerThread() default 0;

  /**
   * How many random draws of each thread are searched, as for {@code --draws}; 0 for the default.
   */
  int draws() default 0;

  /** Scenarios, each as for {@code --scenario}, to check in place of the generated ones. */
  String[] scenarios() default {};

  /** What the calls should return, as for {@code --spec}. By default the class itself says. */
  Class<?> specification() default void.class;

  /** A class whose {@code main} uses this one and asserts, to run in place of scenarios. */
  Class<?> program() default void.class;

  /** The arguments of the program's {@code main}, as for {@code --args}. */
  String programArguments() default "";

  /**
   * A class whose operations use this one, to check in its place if its own cannot be generated.
   */
  Class<?> wrapper() default void.class;

  /** The names that {@code heddle list} gives the algorithm. */
  String[] id() default {};

  /** Where <i>The Art of Multiprocessor Programming</i>, first edition, has the algorithm. */
  String bookSection() default "";

  /** Holds a class's guarantees when it has several. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface List {
    /** The guarantees, the headline first. */
    Guarantee[] value();
  }
}
