/** The general search for a legal order. Not part of the API. */
@NullMarked
package dev.heddle.history.internal.search;

import org.jspecify.annotations.NullMarked;
