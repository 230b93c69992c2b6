/** The strategies that pick schedules: reduced, bounded, random and replayed. */
@NullMarked
package dev.heddle.check.internal.search;

import org.jspecify.annotations.NullMarked;
