/** The forked JVM in which a subject runs. */
@NullMarked
package dev.heddle.agent.internal.worker;

import org.jspecify.annotations.NullMarked;
