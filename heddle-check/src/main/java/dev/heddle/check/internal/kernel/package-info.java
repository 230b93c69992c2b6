/**
 * Runs threads one at a time: the scheduler, locks, waits and the clock. It knows nothing of how a
 * host makes the subject's code call it.
 */
@NullMarked
package dev.heddle.check.internal.kernel;

import org.jspecify.annotations.NullMarked;
