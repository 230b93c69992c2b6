package dev.heddle.check.internal.isolated.runtime;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method that rewritten code calls in place of a JDK method. It takes the receiver,
 * if any, and then the arguments. Any reference type may be declared as {@code Object}.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
@interface Replaces {
  /** The methods replaced, each as {@code internal/class/Name.method}. */
  String[] value();
}
