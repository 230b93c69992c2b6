/** The data that all other packages share, and the interfaces between them. */
@NullMarked
package dev.heddle.check.internal.model;

import org.jspecify.annotations.NullMarked;
