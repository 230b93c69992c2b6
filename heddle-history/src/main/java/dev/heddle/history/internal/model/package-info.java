/** The sequential specifications. Not part of the API. */
@NullMarked
package dev.heddle.history.internal.model;

import org.jspecify.annotations.NullMarked;
