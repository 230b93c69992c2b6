/** What both checkers need. Not part of the API. */
@NullMarked
package dev.heddle.history.internal.support;

import org.jspecify.annotations.NullMarked;
