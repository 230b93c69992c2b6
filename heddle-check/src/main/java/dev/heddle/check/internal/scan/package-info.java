/** Picks the classes of a library that are meant for several threads, and checks each. */
@NullMarked
package dev.heddle.check.internal.scan;

import org.jspecify.annotations.NullMarked;
