/** Starts workers, gives them programs and tests, and turns their replies into outcomes. */
@NullMarked
package dev.heddle.agent.internal.fork;

import org.jspecify.annotations.NullMarked;
