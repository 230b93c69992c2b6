/**
 * Runs one execution on real threads, of which only one has the turn at any time.
 *
 * <p>Before each step, a thread says what it is about to do, and asks the strategy who goes next.
 * If that is another thread, it wakes that one and sleeps. Monitors, permits and the clock are
 * modelled beside the real ones, so that a thread is given the turn only when it will not block.
 */
@NullMarked
package dev.heddle.agent.internal.runtime;

import org.jspecify.annotations.NullMarked;
