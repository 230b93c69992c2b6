/** Puts back, between executions, what outlives one: statics, and the JDK's global settings. */
@NullMarked
package dev.heddle.agent.internal.state;

import org.jspecify.annotations.NullMarked;
