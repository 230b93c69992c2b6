/** Finds the algorithms by id or by name, with what is claimed of each. */
@NullMarked
package dev.heddle.verify.internal.catalogue;

import org.jspecify.annotations.NullMarked;
