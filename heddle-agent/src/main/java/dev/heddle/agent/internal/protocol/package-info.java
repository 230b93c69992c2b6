/** What a worker and the process that started it say to each other. */
@NullMarked
package dev.heddle.agent.internal.protocol;

import org.jspecify.annotations.NullMarked;
