/**
 * Turns a replayed execution into the rows of a counterexample, with names, values and source
 * lines.
 */
@NullMarked
package dev.heddle.check.internal.narration;

import org.jspecify.annotations.NullMarked;
