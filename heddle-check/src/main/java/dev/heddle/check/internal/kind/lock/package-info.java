/** Locks, whose threads enter and leave critical sections. */
@NullMarked
package dev.heddle.check.internal.kind.lock;

import org.jspecify.annotations.NullMarked;
