/** Puts a failing execution into words, from the user's own lines of code. */
@NullMarked
package dev.heddle.agent.internal.narration;

import org.jspecify.annotations.NullMarked;
