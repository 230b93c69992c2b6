/** Reads x86 litmus tests in herd's format, and runs them on the checker's machine. */
@NullMarked
package dev.heddle.check.internal.kind.litmus;

import org.jspecify.annotations.NullMarked;
