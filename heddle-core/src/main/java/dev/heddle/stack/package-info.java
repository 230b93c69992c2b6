/** Concurrent stacks. {@link dev.heddle.stack.TreiberStack} serves any number of threads. */
@NullMarked
package dev.heddle.stack;

import org.jspecify.annotations.NullMarked;
