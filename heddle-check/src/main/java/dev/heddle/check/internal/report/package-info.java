/** Tells a replayed execution as a story, with source lines, names and values. */
@NullMarked
package dev.heddle.check.internal.report;

import org.jspecify.annotations.NullMarked;
