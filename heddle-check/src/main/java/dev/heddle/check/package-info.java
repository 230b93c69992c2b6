/**
 * Checks concurrent classes and programs from a test. Start at {@link dev.heddle.check.Heddle}. The
 * packages under {@code internal} are no part of the API.
 */
@NullMarked
package dev.heddle.check;

import org.jspecify.annotations.NullMarked;
