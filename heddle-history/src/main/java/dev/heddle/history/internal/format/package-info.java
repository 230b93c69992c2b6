/** Reads and writes histories. Not part of the API. */
@NullMarked
package dev.heddle.history.internal.format;

import org.jspecify.annotations.NullMarked;
