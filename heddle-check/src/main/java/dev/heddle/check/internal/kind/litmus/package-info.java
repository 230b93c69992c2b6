/** Reads litmus tests in herd's format, and finds their final states. */
@NullMarked
package dev.heddle.check.internal.kind.litmus;

import org.jspecify.annotations.NullMarked;
