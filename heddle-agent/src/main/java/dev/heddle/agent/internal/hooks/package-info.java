/**
 * What rewritten code calls. In a worker these classes are part of {@code java.base}, and run from
 * the JVM's first instruction on. So no hook has a static initialiser or a lambda.
 */
@NullMarked
package dev.heddle.agent.internal.hooks;

import org.jspecify.annotations.NullMarked;
