/** Raw access to the JVM's memory and internals. */
@NullMarked
package dev.heddle.check.internal.unsafe;

import org.jspecify.annotations.NullMarked;
