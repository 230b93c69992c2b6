/** Chooses how to decide a history, and explains the answer. Not part of the API. */
@NullMarked
package dev.heddle.history.internal.judge;

import org.jspecify.annotations.NullMarked;
