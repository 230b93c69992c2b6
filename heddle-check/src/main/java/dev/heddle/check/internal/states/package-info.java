/** The graph of a workload's states, and the cycles in it that break a progress property. */
@NullMarked
package dev.heddle.check.internal.states;

import org.jspecify.annotations.NullMarked;
