/** Log-linear checks for histories whose values are distinct. Not part of the API. */
@NullMarked
package dev.heddle.history.internal.monitor;

import org.jspecify.annotations.NullMarked;
