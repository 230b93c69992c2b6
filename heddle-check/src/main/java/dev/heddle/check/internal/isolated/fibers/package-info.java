/** Call stacks for the kernel, from continuations or platform threads. */
@NullMarked
package dev.heddle.check.internal.isolated.fibers;

import org.jspecify.annotations.NullMarked;
