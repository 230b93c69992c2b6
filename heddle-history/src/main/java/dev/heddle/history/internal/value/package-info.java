/** The values that calls carry. Not part of the API. */
@NullMarked
package dev.heddle.history.internal.value;

import org.jspecify.annotations.NullMarked;
