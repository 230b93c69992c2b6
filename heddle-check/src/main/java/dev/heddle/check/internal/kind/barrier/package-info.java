/** Barriers, which threads pass phase by phase. */
@NullMarked
package dev.heddle.check.internal.kind.barrier;

import org.jspecify.annotations.NullMarked;
