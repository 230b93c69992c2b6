/**
 * Runs rewritten code one step at a time, in the order that a {@link
 * dev.heddle.check.internal.runtime.Strategy} picks, and records the steps.
 */
@NullMarked
package dev.heddle.check.internal.runtime;

import org.jspecify.annotations.NullMarked;
