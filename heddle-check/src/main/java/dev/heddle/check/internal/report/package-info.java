/** Puts an outcome into words, for the command line or for a Java caller. */
@NullMarked
package dev.heddle.check.internal.report;

import org.jspecify.annotations.NullMarked;
