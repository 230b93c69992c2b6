/** Puts hooks into class files: the JDK's base module once, and all others as they are loaded. */
@NullMarked
package dev.heddle.agent.internal.rewrite;

import org.jspecify.annotations.NullMarked;
