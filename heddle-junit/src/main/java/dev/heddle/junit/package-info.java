/** Runs JUnit tests under many schedules. See {@link dev.heddle.junit.Interleaved}. */
@NullMarked
package dev.heddle.junit;

import org.jspecify.annotations.NullMarked;
